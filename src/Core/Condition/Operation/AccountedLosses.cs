using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Operation;

/// <summary>One account held against its curve. Energies are sums of the records' kilowatts.</summary>
internal sealed class AccountedLosses
{
    /// <summary>From here to cut-out, standing still is a stop. Turbines start at 3 to 4 m/s.</summary>
    private const double WorkingFromMs = 4;

    private readonly BinnedCurve? _curve;

    private AccountedLosses(ImmutableArray<AccountEntry> entries, BinnedCurve? curve, bool isTrained)
    {
        _curve = curve;
        var stops = entries.RemoveAll(entry =>
            entry.Activity < Activity.Starting || !IsWorking(entry) || (curve is not null && Shortfall(entry) <= 0));
        var curtailed = entries.RemoveAll(entry => entry.Activity != Activity.Curtailed);
        Records = entries.Sum(entry => entry.Records);
        StoppedRecords = stops.Sum(StoodFor);
        CurtailedRecords = curtailed.Where(IsWorking).Sum(entry => entry.Records);
        MadeKw = entries.Sum(entry => Math.Max(0, entry.PowerSumKw));
        if (curve is not null)
        {
            StopsKw = stops.Sum(Shortfall);
            CurtailedKw = Math.Max(0, curtailed.Sum(Shortfall));
            UnderKw = isTrained ? entries.Where(entry => entry.Activity == Activity.Running).Sum(Shortfall) : null;
        }
    }

    public bool HasCurve => _curve is not null;

    public int Records { get; }

    public double StoppedRecords { get; }

    public int CurtailedRecords { get; }

    public double MadeKw { get; }

    public double StopsKw { get; }

    public double CurtailedKw { get; }

    /// <summary>Null until the training period is over.</summary>
    public double? UnderKw { get; }

    /// <summary>An account that is too short for a curve has that of the one before it, or else after it.</summary>
    public static List<AccountedLosses> OfAll(EnergyAccounts own, EnergyAccounts borrowed)
    {
        var curves = own.All.Select(account => account.Reference.ToCurve()).ToList();
        return
        [
            .. own.All.Select((account, index) =>
            {
                var blind = borrowed.All.Where(other => other.Since == account.Since)
                    .SelectMany(other => other.Entries);
                var curve = curves.Take(index + 1).LastOrDefault(one => one is not null)
                    ?? curves.Find(one => one is not null);
                return new AccountedLosses(
                    EnergyAccount.Sum(account.Entries.AsSpan(), [.. blind]), curve, account.Reference.IsTrained);
            }),
        ];
    }

    private static bool IsWorking(AccountEntry entry) =>
        entry.WindSumMs / entry.Records is >= WorkingFromMs - BinnedCurve.BinWidthMs / 4 and var windMs
            && Nrel5Mw.Design.OperatesIn(windMs);

    private double Shortfall(AccountEntry entry) =>
        entry.Records * _curve!.PowerKw(entry.WindSumMs / entry.Records) - Math.Max(0, entry.PowerSumKw);

    private double StoodFor(AccountEntry entry)
    {
        if (entry.Activity == Activity.Still)
        {
            return entry.Records;
        }

        // A record that holds a start or a stop stood for the share of its energy that it lacks.
        return _curve is null ? 0 : entry.Records * Shortfall(entry) / (Shortfall(entry) + entry.PowerSumKw);
    }
}
