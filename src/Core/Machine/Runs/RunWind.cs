using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Runs;

/// <summary>The wind of a single run.</summary>
/// <param name="Field">Null without turbulence.</param>
internal sealed record RunWind(WindHistory History, KaimalField<OneLane>? Field = null, double StdMs = 0)
{
    /// <summary>Turbulence is scaled over ten minutes at least, as its intensity is defined.</summary>
    public const double ShortestPeriodSeconds = 600;

    /// <summary>
    /// A full field, in place of generated turbulence. The history then holds its mean, and any gust.
    /// </summary>
    public WindGrid? Grid { get; init; }

    public static RunWind Of(
        TurbineDesign design, WindCondition wind, double seconds, int seed, WindHistory? history = null)
    {
        history ??= WindHistory.Steady(wind.MeanMs);
        var period = Math.Max(ShortestPeriodSeconds, seconds);
        return wind.StdMs > 0
            ? new(history, new(design.Rotor.RadiusM, period, (wind.MeanMs, seed)), wind.StdMs)
            : new(history);
    }
}
