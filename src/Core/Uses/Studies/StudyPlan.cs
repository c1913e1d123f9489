using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Simulation;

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

/// <summary>Prices and costs, in one currency at today's value.</summary>
internal sealed record Economics
{
    public double PricePerMwh { get; init; } = 60;

    /// <summary>The scatter of the price's logarithm. It persists for about half a day.</summary>
    public double PriceScatter { get; init; }

    /// <summary>
    /// The share by which the price falls when the wind is twice its mean, as all farms then sell at once.
    /// </summary>
    public double WindDiscount { get; init; }

    public double DiscountRate { get; init; } = 0.06;

    public double RunningCostPerKwYear { get; init; } = 40;

    /// <summary>Paid for each rated kilowatt whenever the blades have used their life.</summary>
    public double BladeReplacementPerKw { get; init; } = WearModes.BladeRainflow.ReplacementPerKw;

    public double TowerReplacementPerKw { get; init; } = WearModes.Tower.ReplacementPerKw;

    public double DrivetrainReplacementPerKw { get; init; } = WearModes.Gears.ReplacementPerKw;

    public double ReplacementPerKw(Component component) => component switch
    {
        Component.Blade => BladeReplacementPerKw,
        Component.Tower => TowerReplacementPerKw,
        Component.Gearbox => DrivetrainReplacementPerKw,
        _ => WearModes.Of(component).Max(mode => mode.ReplacementPerKw),
    };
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

    public Resolution Resolution { get; init; }

    public Replanning Replanning { get; init; }

    /// <summary>The standard deviation of the long-term mean wind, as a share.</summary>
    public double WindUncertainty { get; init; } = 0.05;

    public int Seed { get; init; } = 1;

    /// <summary>The controllers whose surfaces must be added to the farm before any period can run.</summary>
    public ImmutableArray<ControllerSetting> LackingSurfaces() => Farm.Surfaces.Lacking(
        Farm.Turbines.Select(turbine => turbine.Controller)
            .Concat(Strategies.OfType<Strategy.Control>().Select(strategy => strategy.Controller)));

    public int Periods() => (int)Math.Ceiling(HorizonYears / PeriodYears() - 1e-9);

    /// <summary>
    /// When a period begins, in years from the study's start. The last one may be cut short by the horizon.
    /// </summary>
    public double StartYears(int period) => Math.Min(HorizonYears, period * PeriodYears());

    private double PeriodYears() => Replanning == Replanning.Monthly ? 1.0 / 12 : 1;
}
