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
}

/// <summary>A generic-model estimate of a component's fatigue, by the model that gives the shorter life.</summary>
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

    /// <summary>The share of that time which records cover. The rest is filled at the turbine's own rate.</summary>
    public double? ObservedShare { get; init; }

    /// <summary>The share of that time for which loads were measured, and not estimated.</summary>
    public double? MeasuredShare { get; init; }

    public ImmutableArray<ModelLife> Models { get; init; } = [];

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
                    : "life lacks the channel wind-speed",
            };
        }

        var modes = WearModes.Of(component).ToList();
        var models = modes.ToDictionary(mode => mode, mode => Verdict(mode, life[mode]));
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
        };
    }

    private static ModelLife Verdict(WearMode mode, RemainingLife life)
    {
        var (p10, p50, p90) = life.Years();
        return new()
        {
            Model = mode.Model,
            Damage = life.Damage.Trimmed(),
            DamagePerYear = life.DamagePerYear.Trimmed(),
            RulYears = new(p10.Trimmed(), p50.Trimmed(), p90.Trimmed()),
        };
    }
}
