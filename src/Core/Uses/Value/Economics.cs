using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;

namespace FarmTwin.Core.Value;

/// <summary>What becomes of a turbine whose tower has used its life.</summary>
internal enum SpentTower
{
    Retire,
    Replace,
}

/// <summary>Prices and costs, in one currency at today's value. The defaults are our assumptions, in euros.</summary>
internal sealed record Economics
{
    public const string UsualCurrency = "EUR";

    public string Currency { get; init; } = UsualCurrency;

    /// <summary>With <see cref="Prices"/>, their mean.</summary>
    public double PricePerMwh { get; init; } = 60;

    /// <summary>The scatter of the price's logarithm. It persists for about half a day.</summary>
    public double PriceScatter { get; init; }

    /// <summary>
    /// The share by which the price falls when the wind is twice its mean, as all farms then sell at once.
    /// </summary>
    public double WindDiscount { get; init; }

    /// <summary>Null for prices that are drawn by the three figures above.</summary>
    public PriceSeries? Prices { get; init; }

    public double DiscountRate { get; init; } = 0.06;

    public double RunningCostPerKwYear { get; init; } = 40;

    /// <summary>Paid for each rated kilowatt whenever the blades have used their life.</summary>
    public double BladeReplacementPerKw { get; init; } = WearModes.BladeRainflow.ReplacementPerKw;

    public double TowerReplacementPerKw { get; init; } = WearModes.Tower.ReplacementPerKw;

    public double DrivetrainReplacementPerKw { get; init; } = WearModes.Gears.ReplacementPerKw;

    /// <summary>From the end of the old ones until the turbine runs again, the wait for a crane included.</summary>
    public double BladeDowntimeDays { get; init; } = 30;

    public double TowerDowntimeDays { get; init; } = 180;

    public double DrivetrainDowntimeDays { get; init; } = 20;

    public SpentTower SpentTower { get; init; }

    /// <summary>What a component's unused life is worth at the horizon, as a share of its part of a new one.</summary>
    public double ResidualShare { get; init; } = 1;

    public double ReplacementPerKw(Component component) => component switch
    {
        Component.Blade => BladeReplacementPerKw,
        Component.Tower => TowerReplacementPerKw,
        Component.Gearbox => DrivetrainReplacementPerKw,
        _ => WearModes.Of(component).Max(mode => mode.ReplacementPerKw),
    };

    public double DowntimeDays(Component component) => component switch
    {
        Component.Blade => BladeDowntimeDays,
        Component.Tower => TowerDowntimeDays,
        _ => DrivetrainDowntimeDays,
    };

    /// <summary>What an amount at a time is worth today.</summary>
    public double Present(double amount, double years) => amount * Math.Pow(1 + DiscountRate, -years);

    /// <summary>The same for an amount each year that flows evenly between two times.</summary>
    public double PresentOfFlow(double perYear, double fromYears, double toYears) => DiscountRate == 0
        ? perYear * (toYears - fromYears)
        : (Present(perYear, fromYears) - Present(perYear, toYears)) / double.LogP1(DiscountRate);
}
