using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Operation;

/// <summary>What a turbine's time has cost, as estimates against its own power curve.</summary>
public sealed record Availability
{
    /// <summary>From here to cut-out, standing still is a stop. Turbines start at 3 to 4 m/s.</summary>
    private const double WorkingFromMs = 4;

    /// <summary>Of the time that can be judged, the share in which it was not stopped in a working wind.</summary>
    public double? ByTime { get; init; }

    /// <summary>The share of the energy that it could have given which stops did not take.</summary>
    public double? ByEnergy { get; init; }

    /// <summary>Stops, curtailment and underperformance together, with a surplus over the curve as 0.</summary>
    public double? LostMwh { get; init; }

    public double? StopsMwh { get; init; }

    public double? CurtailmentMwh { get; init; }

    /// <summary>How far it fell short of its first curve while it ran freely; negative if it gave more.</summary>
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

    /// <param name="learned">The curve of its training period; null until there is one.</param>
    /// <param name="records">How many records the period would hold if none were missing.</param>
    internal static Availability Of(
        EnergyAccount own, EnergyAccount borrowed, PowerBaseline? learned, double records)
    {
        static double Hours(double records) => (records / ScadaRecord.PerHour).Places(2);
        static double Mwh(double powerSumKw) => (powerSumKw / ScadaRecord.PerHour / Units.Kilo).Places(3);

        var all = EnergyAccount.Sum(own.Entries.AsSpan(), borrowed.Entries.AsSpan());
        var curve = Curve(own, learned);
        double Shortfall(AccountEntry entry) =>
            entry.Records * (curve?.Invoke(entry.WindSumMs / entry.Records) ?? 0) - Math.Max(0, entry.PowerSumKw);
        var stops = all
            .Where(entry =>
                entry.Activity >= Activity.Starting && IsWorking(entry) && (curve is null || Shortfall(entry) > 0))
            .ToList();
        var curtailed = all.Where(entry => entry.Activity == Activity.Curtailed).ToList();

        double StoppedRecords(AccountEntry entry)
        {
            if (entry.Activity == Activity.Still)
            {
                return entry.Records;
            }

            // A record that holds a start or a stop stood for the share of its energy that it lacks.
            return curve is null ? 0 : entry.Records * Shortfall(entry) / (Shortfall(entry) + entry.PowerSumKw);
        }

        var stoppedRecords = stops.Sum(StoppedRecords);
        var judged = all.Sum(entry => entry.Records);
        var times = new Availability
        {
            ByTime = judged > 0 ? (1 - stoppedRecords / judged).Places(4) : null,
            StoppedHours = Hours(stoppedRecords),
            CurtailedHours = Hours(curtailed.Where(IsWorking).Sum(entry => entry.Records)),
            BorrowedWindHours = Hours(borrowed.Entries.Sum(entry => entry.Records)),
            NoDataHours = Hours(records - judged),
        };
        if (curve is null)
        {
            return times with
            {
                Reason = "lost energy needs more records of the turbine running freely, with their wind",
            };
        }

        var stopsKw = stops.Sum(Shortfall);
        var curtailedKw = Math.Max(0, curtailed.Sum(Shortfall));
        var underKw = all.Where(entry => entry.Activity == Activity.Running).Sum(Shortfall);
        var lostKw = stopsKw + curtailedKw + (learned is null ? 0 : Math.Max(0, underKw));
        return times with
        {
            ByEnergy = (1 - stopsKw / (all.Sum(entry => Math.Max(0, entry.PowerSumKw)) + lostKw)).Places(4),
            LostMwh = Mwh(lostKw),
            StopsMwh = Mwh(stopsKw),
            CurtailmentMwh = Mwh(curtailedKw),
            UnderperformanceMwh = learned is null ? null : Mwh(underKw),
            Reason = learned is null ? "underperformance needs the power curve to be learned" : null,
        };
    }

    private static bool IsWorking(AccountEntry entry) =>
        entry.WindSumMs / entry.Records is >= WorkingFromMs - BinnedCurve.BinWidthMs / 4 and var windMs
            && Nrel5Mw.Design.OperatesIn(windMs);

    /// <summary>
    /// The learned curve where that reaches, and else the means of its first free running in each wind.
    /// </summary>
    private static Func<double, double>? Curve(EnergyAccount account, PowerBaseline? learned)
    {
        var bins = account.First.Where(entry => entry.Records >= 3).ToList();
        var first = new BinnedCurve(
            [.. bins.Select(bin => bin.WindSumMs / bin.Records)],
            [.. bins.Select(bin => bin.PowerSumKw / bin.Records)]);
        double PowerKw(double windMs) => learned?.Normal.Typical.WindsMs switch
        {
            [.., var most] when windMs > most => Nrel5Mw.Design.OperatesIn(windMs)
                ? Math.Max(learned.Curve.PowerKw(most), first.PowerKw(windMs))
                : first.PowerKw(windMs),
            [var least, ..] when windMs >= least => learned.Curve.PowerKw(windMs),
            _ => first.PowerKw(windMs),
        };
        return bins.Count < PowerBaseline.LeastBins ? null : PowerKw;
    }
}
