using FarmTwin.Core.Farms;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Folds;

/// <summary>One load that a twin has taken.</summary>
/// <param name="Seconds">The time that it covers, without its gaps.</param>
/// <param name="EquivalentLoadKnm">Its own damage-equivalent range at 1 Hz.</param>
/// <param name="DesignLoadKnm">The same for the design basis.</param>
/// <param name="IsDesignLoadGeneric">Whether that is the scaled reference turbine's, and so an estimate.</param>
internal sealed record TakenLoad(
    Component Component,
    string Channel,
    DateTime Start,
    double Seconds,
    double EquivalentLoadKnm,
    double DesignLoadKnm,
    bool IsDesignLoadGeneric);

/// <summary>What a turbine's twin made of recorded loads.</summary>
internal sealed record LoadReceipt(
    string Turbine, bool Withdrawn, ImmutableArray<TakenLoad> Loads, ImmutableArray<string> Notices)
{
    /// <summary>
    /// In design loads. Real peaks lie between a hundredth and five, so a slip of a thousand falls outside.
    /// </summary>
    private const double LeastPeak = 0.004;
    private const double MostPeak = 15;

    /// <summary>In design loads. At this a blade wears a thousand times as fast as it was designed to.</summary>
    private const double DoubtfulLoad = 2;

    /// <summary>Refuses loads that cannot be this turbine's.</summary>
    public static LoadReceipt Admit(TurbineSnapshot turbine, IReadOnlyList<LoadBatch> batches, bool withdrawn)
    {
        var wear = turbine.Brief.Gauge(turbine.Scaled) ?? throw new InvalidInputException(
            $"Loads are judged against the size of turbine '{turbine.Id}', which is unknown. {Mends.GiveAnImport} "
            + "`ratedPowerKw` and `rotorDiameterM`, or a layout.");
        foreach (var batch in withdrawn ? [] : batches)
        {
            CheckTime(turbine, batch);
            CheckSize(batch, wear.GenericDesignLoadKnm(batch.Component));
        }

        ImmutableArray<TakenLoad> taken = [.. batches.Select(batch => Describe(batch, wear))];
        var assumed = batches.Where(batch => !batch.IsUnitStated)
            .Select(batch => $"{batch.Channel} has no unit, and is read as kN·m.");
        var generic = taken.Where(load => load.IsDesignLoadGeneric).Select(load =>
            $"The {load.Component.Kebab()}'s design load is a generic estimate, and damage goes with its power "
            + $"{MeasuredWear.SlopeOf(load.Component)}. Set design.{load.Component.Kebab()}LoadKnm if you know it.");
        var heavy = taken.Where(load => load.EquivalentLoadKnm > DoubtfulLoad * load.DesignLoadKnm).Select(load =>
            $"{load.Channel} is {load.EquivalentLoadKnm / load.DesignLoadKnm:F1} times the design load. It also raises "
            + "the rate for all time without records, so it can end the estimated life. If it is another turbine's, "
            + $"{Mends.WithdrawLoads}.");
        return new(turbine.Id, withdrawn, taken, withdrawn ? [] : [.. heavy, .. assumed, .. generic]);
    }

    /// <summary>A mistyped year would be filled with that many years of damage.</summary>
    private static void CheckTime(TurbineSnapshot turbine, LoadBatch batch)
    {
        var first = turbine.Twin.Totals.First!.Value;
        var last = turbine.Twin.Totals.Last!.Value;
        var earliest = turbine.Brief.Asset.CommissionedAt is { } since && since < first ? since : first;
        var from = batch.Turns().First().At;
        var to = batch.Turns().Last().At;
        if (from < earliest.AddYears(-1) || to > last.AddYears(1))
        {
            throw new InvalidInputException($"The loads begin at {from:s}Z, and reach over a year beyond the turbine's "
                + $"time from {earliest:s}Z to {last:s}Z. Check `start`, or import the SCADA of that time first.");
        }
    }

    private static void CheckSize(LoadBatch batch, double designKnm)
    {
        var peakKnm = batch.Turns().Max(turn => Math.Abs(turn.Knm));
        if (peakKnm > MostPeak * designKnm || (peakKnm < LeastPeak * designKnm && !batch.IsUnitStated))
        {
            throw new InvalidInputException($"{batch.Channel} reaches {peakKnm:G4} kN·m, where a "
                + $"{batch.Component.Kebab()} of this size bears ranges of about {designKnm:N0}. Give its unit with "
                + "`unit` Nm, kNm or MNm, and remove any marks for missing values.");
        }

        if (batch.Turns().CountBy(turn => turn.Knm).Take(2).Count() < 2)
        {
            throw new InvalidInputException($"{batch.Channel} never changes. Is its sensor dead?");
        }
    }

    private static TakenLoad Describe(LoadBatch batch, MeasuredWear wear)
    {
        var slope = MeasuredWear.SlopeOf(batch.Component);
        var sum = MinerSum.OfSeries([.. batch.Turns().Select(turn => turn.Knm)], slope);
        return new(
            batch.Component,
            batch.Channel,
            batch.Turns().First().At,
            batch.Seconds().Places(4),
            MinerSum.EquivalentLoad(sum, slope, batch.Seconds()).Trimmed(),
            wear.DesignLoadKnm(batch.Component).Trimmed(),
            wear.GivenDesignLoadKnm(batch.Component) is null);
    }
}
