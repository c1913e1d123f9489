using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Operation;

/// <summary>What a turbine's time has cost, as estimates against its own power curve.</summary>
public sealed record Availability
{
    /// <summary>Of the time that can be judged, the share in which it was not stopped in a working wind.</summary>
    public double? ByTime { get; init; }

    /// <summary>The share of the energy that it could have given which stops did not take.</summary>
    public double? ByEnergy { get; init; }

    /// <summary>The energy that it made, and that which it lost.</summary>
    public double? PossibleMwh { get; init; }

    /// <summary>
    /// Stops, curtailment and underperformance together. A surplus over the curve counts against them.
    /// </summary>
    public double? LostMwh { get; init; }

    public double? StopsMwh { get; init; }

    public double? CurtailmentMwh { get; init; }

    /// <summary>How far it fell short of its reference curve while it ran freely; negative if it gave more.</summary>
    public double? UnderperformanceMwh { get; init; }

    public double StoppedHours { get; init; }

    public double CurtailedHours { get; init; }

    /// <summary>The time judged by its neighbours' wind.</summary>
    public double BorrowedWindHours { get; init; }

    /// <summary>
    /// From its first record to its farm's last, without a power or any wind. It is in no other figure.
    /// </summary>
    public double NoDataHours { get; init; }

    /// <summary>Why figures are null.</summary>
    public string? Reason { get; init; }

    internal static double Hours(double records) => (records / ScadaRecord.PerHour).Places(4);

    internal static double Mwh(double powerSumKw) => (powerSumKw / ScadaRecord.PerHour / Units.Kilo).Places(6);

    /// <summary>Over all of a turbine's records.</summary>
    /// <param name="intervals">How many records their time would hold if none were missing.</param>
    internal static Availability Of(EnergyAccounts own, EnergyAccounts borrowed, double madeKw, double intervals)
    {
        var sums = new LossSums { Intervals = intervals, MadeKw = madeKw };
        foreach (var (account, yardstick) in own.All.Zip(Yardstick.OfAll(own)))
        {
            var blind = borrowed.All.Where(other => other.Since == account.Since).SelectMany(other => other.Entries);
            foreach (var entry in account.Entries.Concat(blind))
            {
                sums.Judge(entry, yardstick);
            }
        }

        sums.BorrowedRecords = borrowed.All.SelectMany(account => account.Entries).Sum(entry => entry.Records);
        return Of(sums);
    }

    internal static Availability Of(LossSums sums)
    {
        var times = new Availability
        {
            ByTime = sums.JudgedRecords > 0 ? (1 - sums.StoppedRecords / sums.JudgedRecords).Places(4) : null,
            StoppedHours = Hours(sums.StoppedRecords),
            CurtailedHours = Hours(sums.CurtailedRecords),
            BorrowedWindHours = Hours(sums.BorrowedRecords),
            NoDataHours = Hours(Math.Max(0, sums.Intervals - sums.JudgedRecords)),
        };
        if (sums is not { StopsKw: { } stopsKw, CurtailedKw: { } curtailedKw })
        {
            return times with
            {
                Reason = sums.JudgedRecords == 0
                    ? "lost energy needs records with a power and a wind, and this time has none"
                    : "lost energy needs more records of the turbine running freely, with their wind",
            };
        }

        var lostKw = stopsKw + curtailedKw + (sums.UnderKw ?? 0);
        var possibleKw = sums.MadeKw + lostKw;
        return times with
        {
            // In a calm nothing was possible, and so nothing was taken.
            ByEnergy = possibleKw > 0 ? Math.Clamp(1 - stopsKw / possibleKw, 0, 1).Places(4) : 1,
            PossibleMwh = Mwh(possibleKw),
            LostMwh = Mwh(lostKw),
            StopsMwh = Mwh(stopsKw),
            CurtailmentMwh = Mwh(curtailedKw),
            UnderperformanceMwh = sums.UnderKw is { } underKw ? Mwh(underKw) : null,
            Reason = sums.UnderKw is null ? "underperformance needs the power curve to be learned" : null,
        };
    }
}
