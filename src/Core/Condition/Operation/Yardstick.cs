using FarmTwin.Core.Monitoring.Power;

namespace FarmTwin.Core.Operation;

/// <summary>The curve that one of a turbine's accounts is held against.</summary>
/// <param name="Curve">Null if it has none yet.</param>
/// <param name="IsTrained">Whether the curve is good enough to tell underperformance by.</param>
internal sealed record Yardstick(DateTime? Since, BinnedCurve? Curve, bool IsTrained)
{
    /// <summary>From here to cut-out, standing still is a stop. Turbines start at 3 to 4 m/s.</summary>
    private static readonly int FirstWorkingBin = BinnedCurve.BinOf(4);

    private static readonly int LastWorkingBin = BinnedCurve.BinOf(25);

    /// <summary>For each bin, the curve's power at its centre and its slope there.</summary>
    private (double PowerKw, double SlopeKwPerMs)[]? _lines;

    /// <summary>An account that is too short for a curve has that of the one before it, or else after it.</summary>
    public static ImmutableArray<Yardstick> OfAll(EnergyAccounts accounts)
    {
        var curves = accounts.All.Select(account => account.Reference.ToCurve()).ToList();
        return
        [
            .. accounts.All.Select((account, index) => new Yardstick(
                account.Since,
                curves.Take(index + 1).LastOrDefault(one => one is not null) ?? curves.Find(one => one is not null),
                account.Reference.IsTrained)),
        ];
    }

    public static bool IsWorking(int bin) => bin >= FirstWorkingBin && bin <= LastWorkingBin;

    /// <summary>The sum of what the records fell short of the curve; null if that is unknown.</summary>
    /// <remarks>The curve is straight within a bin, so records give the same one by one as summed.</remarks>
    public double? ShortfallKw(in AccountEntry entry)
    {
        if (Curve is null || (entry.Activity == Activity.Running && !IsTrained))
        {
            return null;
        }

        if (entry.Activity != Activity.Running && !IsWorking(entry.Bin))
        {
            return 0;
        }

        _lines ??= [.. Enumerable.Range(0, LastWorkingBin + 1).Select(LineOf)];
        var (powerKw, slope) = entry.Bin <= LastWorkingBin ? _lines[entry.Bin] : (_lines[^1].PowerKw, 0);
        var aboveCentreMs = entry.WindSumMs - entry.Records * entry.Bin * BinnedCurve.BinWidthMs;
        return entry.Records * powerKw + slope * aboveCentreMs - entry.PowerSumKw;
    }

    private (double, double) LineOf(int bin)
    {
        const double HalfMs = BinnedCurve.BinWidthMs / 2;
        var centreMs = bin * BinnedCurve.BinWidthMs;
        var slope = (Curve!.PowerKw(centreMs + HalfMs) - Curve.PowerKw(centreMs - HalfMs)) / (2 * HalfMs);
        return (Curve.PowerKw(centreMs), Math.Min(slope, Curve.PowerKw(centreMs) / HalfMs));
    }
}
