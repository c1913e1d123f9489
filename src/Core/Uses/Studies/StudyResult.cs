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
    public StudyResult BegunUnderOtherModels() => this with
    {
        Notices = Notices.Add("This study was begun by an earlier release, with other models of wear, so its damage "
            + "and life mix the two. Run it again."),
    };
}

/// <summary>
/// Energy, revenue, damage and life are those of the simulated weather and the median structure. The net present value
/// is the mean over the futures that give the intervals.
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

    public required double Revenue { get; init; }

    public required Percentiles RevenueInterval { get; init; }

    public required double NetPresentValue { get; init; }

    public required Percentiles NetPresentValueInterval { get; init; }

    /// <summary>Over the first strategy, future by future, which is far narrower than either's own interval.</summary>
    public required Percentiles NetPresentValueGain { get; init; }

    /// <summary>Whether no other strategy gives at least as much energy and life, and more of one.</summary>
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
}

/// <param name="Damage">At the horizon, had nothing been replaced.</param>
/// <param name="DamagePerYear">The mean over the horizon.</param>
internal sealed record ModeResult(Component Component, FatigueModel Model, double Damage, double DamagePerYear);
