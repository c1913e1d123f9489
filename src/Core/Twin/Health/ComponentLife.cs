using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Health;

/// <summary>One fatigue model's verdict on a component.</summary>
public sealed record ModelLife
{
    public required FatigueModel Model { get; init; }

    public required double Damage { get; init; }

    public required double DamagePerYear { get; init; }

    public required Percentiles RulYears { get; init; }

    public LoadBasis Basis { get; init; }

    /// <summary>The share of the component's time in service for which this model's load was measured.</summary>
    public double MeasuredShare { get; init; }

    /// <summary>The unknown that widens the interval most.</summary>
    public LifeUnknown WidestUnknown { get; init; }

    /// <summary>What would narrow that, in words.</summary>
    public string NarrowedBy { get; init; } = "";
}

/// <summary>The tower's damage to date at one point of its base.</summary>
/// <param name="BearingDeg">From the tower's axis, on the compass of the turbine's wind direction.</param>
public sealed record BearingDamage(double BearingDeg, double Damage);

/// <summary>An estimate of a component's fatigue, by the model that gives the shorter life.</summary>
public sealed record ComponentLife
{
    /// <summary>To date; 1.0 is the damage of the design basis.</summary>
    public double? Damage { get; init; }

    /// <summary>
    /// The years that are left after the last record: at each percentile, the shorter of the models'.
    /// </summary>
    public Percentiles? RulYears { get; init; }

    public FatigueModel? GovernedBy { get; init; }

    public DateTime? InServiceSince { get; init; }

    /// <summary>The share of that time which records cover. The rest is filled at the usual rate.</summary>
    public double? ObservedShare { get; init; }

    /// <summary>The share of that time for which loads were measured, and not estimated.</summary>
    public double? MeasuredShare { get; init; }

    public ImmutableArray<ModelLife> Models { get; init; } = [];

    /// <summary>
    /// For the tower, how its damage lies round the base as the wind turns. Life does not count on this, but takes all
    /// winds to come from one side. Null for other components, and without a wind direction.
    /// </summary>
    public ImmutableArray<BearingDamage>? Circumference { get; init; }

    /// <summary>Why the figures are null.</summary>
    public string? Reason { get; init; }

    internal static ComponentLife Of(TurbineSnapshot turbine, Component component)
    {
        if (turbine.Life is not { } life)
        {
            return new()
            {
                Reason = turbine.Scaled is null
                    ? "life needs the rated power and the rotor diameter: give `layout`, or `ratedPowerKw` and "
                        + "`rotorDiameterM`"
                    : $"life {turbine.Twin.Totals.LackOfFineRows() ?? "lacks the channel wind-speed"}",
            };
        }

        var modes = WearModes.Of(component).ToList();
        var models = modes.ToDictionary(mode => mode, mode => Verdict(turbine, mode));
        var governing = life.Governing(modes);
        return new()
        {
            Damage = models[governing].Damage,
            RulYears = new(
                models.Values.Min(model => model.RulYears.P10),
                models.Values.Min(model => model.RulYears.P50),
                models.Values.Min(model => model.RulYears.P90)),
            GovernedBy = models[governing].Model,
            InServiceSince = life.InServiceSince(governing),
            ObservedShare = life.ObservedShare(governing).Trimmed(),
            MeasuredShare = life.MeasuredShare(governing).Trimmed(),
            Models = [.. modes.Select(mode => models[mode])],
            Circumference = component == Component.Tower
                ? Around(turbine.Twin.Ledger.Usage.Circumference, life[WearModes.Tower].Damage)
                : null,
        };
    }

    private static ImmutableArray<BearingDamage>? Around(Circumference circumference, double foreAftDamage)
    {
        const int StepDeg = 15;
        BearingDamage At(double bearing) => new(bearing, (foreAftDamage * circumference.ShareAt(bearing)).Trimmed());

        return circumference.ForeAft > 0
            ? Enumerable.Range(0, 360 / StepDeg).Select(point => At(point * StepDeg)).ToImmutableArray()
            : null;
    }

    private static ModelLife Verdict(TurbineSnapshot turbine, WearMode mode)
    {
        var life = turbine.Life![mode];
        var (p10, p50, p90) = life.Years();
        return new()
        {
            Model = mode.Model,
            Damage = life.Damage.Trimmed(),
            DamagePerYear = life.DamagePerYear.Trimmed(),
            RulYears = new(p10.Trimmed(), p50.Trimmed(), p90.Trimmed()),
            Basis = turbine.Scaled!.BasisOf(mode),
            MeasuredShare = turbine.Life.MeasuredShare(mode).Trimmed(),
            WidestUnknown = life.Scatter.Widest(),
            NarrowedBy = LifeNotices.Narrowing(turbine, mode),
        };
    }
}
