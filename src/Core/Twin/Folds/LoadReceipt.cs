using System.Text.Json;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Folds;

/// <summary>One load that a twin has taken.</summary>
/// <param name="Seconds">The time that it covers, without its gaps.</param>
/// <param name="EquivalentLoadKnm">Its own equivalent range at 1 Hz; for the torque, its level for gears.</param>
/// <param name="DesignLoadKnm">The same for the design basis; for the torque, that at rated power.</param>
/// <param name="IsDesignLoadGeneric">Whether that is a model's, and so an estimate.</param>
internal sealed record TakenLoad(
    Component Component,
    LoadKind Load,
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

    /// <summary>Refuses loads that cannot be this turbine's, or leaves them out if they are optional.</summary>
    public static LoadReceipt Admit(TurbineSnapshot turbine, IReadOnlyList<LoadBatch> batches, bool withdrawn)
    {
        var wear = new MeasuredWear(turbine.Scaled ?? throw new InvalidInputException(
            $"Loads are judged against the size of turbine '{turbine.Id}', which is unknown. {Mends.GiveAnImport} "
            + "`ratedPowerKw` and `rotorDiameterM`, or a layout."));
        if (withdrawn)
        {
            return new(turbine.Id, withdrawn, [.. batches.Select(batch => Describe(batch, wear))], []);
        }

        CheckTime(turbine, batches[0]);
        var flaws =
            batches.ToDictionary(batch => batch, batch => Flaw(batch, wear.DesignLoads.ModelledKnm(batch.Kind)));
        var sound = batches.Where(batch => flaws[batch] is null).ToList();
        var flawed = batches.Except(sound).ToList();
        if ((sound is [] ? flawed[0] : flawed.Find(batch => !batch.IsOptional)) is { } refused)
        {
            throw new InvalidInputException(flaws[refused]!);
        }

        ImmutableArray<TakenLoad> taken = [.. sound.Select(batch => Describe(batch, wear))];
        var leftOut = flawed.Select(batch => $"{flaws[batch]} It is left out.");
        var assumed = sound.Where(batch => !batch.IsUnitStated)
            .Select(batch => $"{batch.Channel} has no unit, and is read as kN·m.");
        var generic = taken.Where(load => load.IsDesignLoadGeneric).Select(load =>
            $"The design load for {load.Channel} is a model's estimate, and damage goes with its power "
            + $"{wear.SlopeOf(load.Load)}. Set design.{Camel(load.Load)}LoadKnm if you know it.");
        var heavy = taken.Where(load => load.EquivalentLoadKnm > DoubtfulLoad * load.DesignLoadKnm).Select(load =>
            $"{load.Channel} is {load.EquivalentLoadKnm / load.DesignLoadKnm:F1} times the design load. If it is "
            + $"another turbine's, {Mends.WithdrawLoads}.");
        return new(turbine.Id, withdrawn, taken, [.. leftOut, .. heavy, .. assumed, .. generic]);
    }

    private static string Camel(LoadKind kind) => JsonNamingPolicy.CamelCase.ConvertName(kind.ToString());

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

    /// <summary>Null for a load that can be this turbine's.</summary>
    private static string? Flaw(LoadBatch batch, double designKnm)
    {
        var peakKnm = batch.Turns().Max(turn => Math.Abs(turn.Knm));
        if (peakKnm > MostPeak * designKnm || (peakKnm < LeastPeak * designKnm && !batch.IsUnitStated))
        {
            return $"{batch.Channel} reaches {peakKnm:G4} kN·m, where a "
                + $"{WearModes.GaugedBy(batch.Kind).Component.Kebab()} of this size bears about {designKnm:N0}. "
                + "Give its unit with `unit` Nm, kNm or MNm, and remove any marks for missing values.";
        }

        var isDead = batch.Turns().CountBy(turn => turn.Knm).Take(2).Count() < 2;
        return isDead ? $"{batch.Channel} never changes. Is its sensor dead?" : null;
    }

    private static TakenLoad Describe(LoadBatch batch, MeasuredWear wear) => new(
        WearModes.GaugedBy(batch.Kind).Component,
        batch.Kind,
        batch.Channel,
        batch.Turns().First().At,
        batch.Seconds().Places(4),
        batch.EquivalentKnm(wear.SlopeOf(batch.Kind)).Trimmed(),
        wear.DesignLoads.Knm(batch.Kind).Trimmed(),
        wear.DesignLoads.IsModelled(batch.Kind));
}
