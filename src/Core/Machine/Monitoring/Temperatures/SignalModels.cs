using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>The two normal-behaviour models of a temperature. Priors are in units of a day's scatter, 1–3 K.</summary>
internal static class SignalModels
{
    private const double UsualAmbientC = 15;
    private const double UsualPartC = 60;

    /// <summary>
    /// The temperature from the load and the air. A month's weather hardly shows what the seasons will do, so that
    /// starts at the middle between a part that a thermostat holds and one that follows the air.
    /// </summary>
    public static OnlineRegression OfLoad { get; } =
        OnlineRegression.From((40, 100), (0, 60), (0, 60), (0, 60), (0.6, 0.3));

    /// <summary>Its difference from its siblings' mean, which may grow with the load, that mean and the air.</summary>
    public static OnlineRegression OfSiblings { get; } = OnlineRegression.From((0, 30), (0, 15), (0, 0.1), (0, 0.1));

    public static double[] InputsOf(HeatDay day, double? ambientC) =>
        [1, day.RootLoad, day.Load, day.SquaredLoad, ambientC - UsualAmbientC ?? 0];

    public static double[] SiblingInputsOf(HeatConditions day, double siblingsC) =>
        [1, day.Day.Load, siblingsC - UsualPartC, day.Inputs[^1]];
}
