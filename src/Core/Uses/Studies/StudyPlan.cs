using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Studies;

internal enum Resolution
{
    /// <summary>Each period's weather is gathered into bins of wind, direction and turbulence.</summary>
    Binned,

    /// <summary>Record by record.</summary>
    TenMinute,
}

/// <summary>How often strategies see the damage so far and plan again.</summary>
internal enum Replanning
{
    Yearly,
    Monthly,
}

/// <summary>All that decides a study's result: the same plan gives the same figures anywhere.</summary>
internal sealed record StudyPlan
{
    public required string Name { get; init; }

    public required FarmModel Farm { get; init; }

    public required double HorizonYears { get; init; }

    public required Climate Climate { get; init; }

    public required ImmutableArray<Strategy> Strategies { get; init; }

    public Economics Economics { get; init; } = new();

    /// <summary>It sets the seasons, and the place in a series of prices.</summary>
    public DateTime Start { get; init; } = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    /// <summary>Null for a described farm, and for a twin with too few records.</summary>
    public BacktestSummary? Backtest { get; init; }

    /// <summary>What its file and its twin left to be said.</summary>
    public ImmutableArray<string> Notices { get; init; } = [];

    public Resolution Resolution { get; init; }

    public Replanning Replanning { get; init; }

    /// <summary>The standard deviation of the long-term mean wind, as a share.</summary>
    public double WindUncertainty { get; init; } = 0.05;

    public int Seed { get; init; } = 1;

    /// <summary>The controllers whose surfaces must be added to the farm before any period can run.</summary>
    public ImmutableArray<ControllerSetting> LackingSurfaces() => Farm.Surfaces.Lacking(
        Farm.Turbines.Select(turbine => turbine.Controller)
            .Concat(Strategies.OfType<Strategy.Control>().Select(strategy => strategy.Controller)));

    public static int Periods(double years, Replanning replanning) =>
        (int)Math.Ceiling(years * PeriodsAYear(replanning) - 1e-9);

    public int Periods() => Periods(HorizonYears, Replanning);

    /// <summary>
    /// When a period begins, in years from the study's start. The last one may be cut short by the horizon.
    /// </summary>
    public double StartYears(int period) => Math.Min(HorizonYears, period * PeriodYears());

    public int PeriodsAYear() => PeriodsAYear(Replanning);

    private static int PeriodsAYear(Replanning replanning) => replanning == Replanning.Monthly ? 12 : 1;

    private double PeriodYears() => 1.0 / PeriodsAYear();
}
