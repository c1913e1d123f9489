using System.Text.Json.Serialization;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;

namespace FarmTwin.Core.Studies;

/// <summary>What each strategy of a study gives and costs. Damage and life are estimates.</summary>
internal sealed record StudyResult(
    string Name,
    string Farm,
    double HorizonYears,
    ImmutableArray<StrategyResult> Strategies,
    ImmutableArray<string> Notices)
{
    /// <summary>Null in a result of a release that named none.</summary>
    public string? Currency { get; init; }

    /// <summary>How the twin predicts weeks that it was not calibrated on. Null for a described farm.</summary>
    public BacktestSummary? Backtest { get; init; }

    public StudyResult RequireCaps() => Strategies.SelectMany(one => one.Turbines).Any(one => one.Caps is not null)
        ? this
        : throw new InvalidInputException("Only a best-value strategy has a table of caps, for turbines in service.");

    public StudyResult BegunUnderOtherModels() => this with
    {
        Notices = Notices.Add("This study was begun by an earlier release, with other models of wear, so its damage "
            + "and life mix the two. Run it again."),
    };
}

/// <summary>
/// The intervals are over the study's futures, and the two values are their means. The plain figures of energy,
/// revenue, damage and life are those of the climate's own weather and the median structure.
/// </summary>
internal sealed record StrategyResult
{
    public required string Name { get; init; }

    public required double EnergyMwh { get; init; }

    public required Percentiles EnergyMwhInterval { get; init; }

    /// <summary>
    /// From the study's start until the first turbine needs new blades, a new tower or a new gearbox.
    /// </summary>
    public required double MinRulYears { get; init; }

    /// <summary>That turbine's.</summary>
    public required Percentiles MinRulYearsInterval { get; init; }

    /// <summary>
    /// In each future, the first end of a component among all the turbines in service. It is null, as are the next
    /// two, in a result of a release that did not give it.
    /// </summary>
    public Percentiles? FirstFailureYears { get; init; }

    /// <summary>The part of the net present value that is life left at the horizon.</summary>
    public double? ResidualValue { get; init; }

    /// <summary>The mean number of turbines that a spent tower has ended by the horizon.</summary>
    public double? Retirements { get; init; }

    /// <summary>For a target life, the share of the futures in which it is met; null for other kinds.</summary>
    public double? TargetMetShare { get; init; }

    public required double Revenue { get; init; }

    public required Percentiles RevenueInterval { get; init; }

    public required double NetPresentValue { get; init; }

    public required Percentiles NetPresentValueInterval { get; init; }

    /// <summary>Over the first strategy, future by future, which is far narrower than either's own interval.</summary>
    public required Percentiles NetPresentValueGain { get; init; }

    /// <summary>Whether no other gives as much energy and as late a first failure, and more of one.</summary>
    public bool OnParetoFront { get; init; }

    public required ImmutableArray<TurbineResult> Turbines { get; init; }
}

internal sealed record TurbineResult
{
    public required string Id { get; init; }

    public required double EnergyMwh { get; init; }

    public required Percentiles EnergyMwhInterval { get; init; }

    /// <summary>At the horizon, had nothing been replaced; by the blade's worst model.</summary>
    public required double BladeDamage { get; init; }

    public required double TowerDamage { get; init; }

    /// <summary>Null, as are the models, in a result from before the drivetrain was counted.</summary>
    public required double? DrivetrainDamage { get; init; }

    public required ImmutableArray<ModeResult>? Models { get; init; }

    public required double RulYears { get; init; }

    public required Percentiles RulYearsInterval { get; init; }

    /// <summary>The mean number of replaced blade sets, towers and gearboxes.</summary>
    public required double Replacements { get; init; }

    public required double Revenue { get; init; }

    public required double NetPresentValue { get; init; }

    public required Percentiles NetPresentValueInterval { get; init; }

    /// <summary>For a best-value strategy, the caps of the study's first period.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public ImmutableArray<CapRow>? Caps { get; init; }
}

/// <param name="Damage">At the horizon, had nothing been replaced.</param>
/// <param name="DamagePerYear">The mean over the horizon.</param>
internal sealed record ModeResult(Component Component, FatigueModel Model, double Damage, double DamagePerYear);
