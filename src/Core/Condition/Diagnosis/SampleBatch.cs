using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis;

/// <summary>A built-in turbine by its name, or a user's own.</summary>
internal sealed record TurbineChoice(string Name, TurbineSpec? Spec = null)
{
    public TurbineDesign ToDesign() => Spec?.ToDesign() ?? BuiltInTurbines.Find(Name)!;

    /// <summary>Without computing and tuning a user's turbine.</summary>
    public double RatedPowerKw() => Spec?.RatedPowerKw ?? ToDesign().RatedPowerW / Units.Kilo;
}

/// <summary>Readings and commands, sampled at an even step apart from gaps.</summary>
internal sealed record SampleBatch(TurbineChoice Turbine, double StepSeconds, double[] Seconds, Measurement[] Samples);

/// <summary>Where a turbine's diagnosis stands. It holds confirmed faults only, in Unix seconds.</summary>
/// <param name="UntilSeconds">The latest sample; null before the first.</param>
/// <param name="Closed">Those that have ended since the state before.</param>
internal sealed record DiagnosisState(
    double? UntilSeconds, ImmutableArray<FaultEpisode> Open, ImmutableArray<FaultEpisode> Closed)
{
    public static DiagnosisState Initial { get; } = new(null, [], []);

    public DiagnosisState Confirmed() => this with
    {
        Open = Open.RemoveAll(episode => !episode.IsConfirmed),
        Closed = Closed.RemoveAll(episode => !episode.IsConfirmed),
    };
}
