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

    /// <summary>Stops, curtailment and underperformance together, with a surplus over the curve as 0.</summary>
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

    /// <param name="records">How many records the period would hold if none were missing.</param>
    internal static Availability Of(EnergyAccounts own, EnergyAccounts borrowed, double records)
    {
        static double Hours(double records) => (records / ScadaRecord.PerHour).Places(2);
        static double Mwh(double powerSumKw) => (powerSumKw / ScadaRecord.PerHour / Units.Kilo).Places(3);

        var periods = AccountedLosses.OfAll(own, borrowed);
        var stoppedRecords = periods.Sum(period => period.StoppedRecords);
        var judged = periods.Sum(period => period.Records);
        var times = new Availability
        {
            ByTime = judged > 0 ? (1 - stoppedRecords / judged).Places(4) : null,
            StoppedHours = Hours(stoppedRecords),
            CurtailedHours = Hours(periods.Sum(period => period.CurtailedRecords)),
            BorrowedWindHours = Hours(borrowed.All.SelectMany(account => account.Entries).Sum(entry => entry.Records)),
            NoDataHours = Hours(records - judged),
        };
        if (!periods.Exists(period => period.HasCurve))
        {
            return times with
            {
                Reason = "lost energy needs more records of the turbine running freely, with their wind",
            };
        }

        var stopsKw = periods.Sum(period => period.StopsKw);
        var curtailedKw = periods.Sum(period => period.CurtailedKw);
        var underKw = periods.Exists(period => period.UnderKw is not null) ? periods.Sum(one => one.UnderKw) : null;
        var lostKw = stopsKw + curtailedKw + periods.Sum(period => Math.Max(0, period.UnderKw ?? 0));
        return times with
        {
            ByEnergy = (1 - stopsKw / (periods.Sum(period => period.MadeKw) + lostKw)).Places(4),
            LostMwh = Mwh(lostKw),
            StopsMwh = Mwh(stopsKw),
            CurtailmentMwh = Mwh(curtailedKw),
            UnderperformanceMwh = underKw is { } known ? Mwh(known) : null,
            Reason = underKw is null ? "underperformance needs the power curve to be learned" : null,
        };
    }
}
