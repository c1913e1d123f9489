using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>A turbine's day with each temperature's residual, as it and its neighbours are judged by it.</summary>
/// <param name="Watch">As it stood before the day.</param>
internal sealed record HeatResiduals(
    HeatWatch Watch, HeatConditions Conditions, IReadOnlyDictionary<string, HeatResidual> BySignal)
{
    public static HeatResiduals Of(HeatWatch watch, HeatConditions day) => new(
        watch, day, day.Day.MeansC.ToDictionary(one => one.Key, one => watch.Of(one.Key).Residual(day, one.Value)));
}

/// <summary>What the farm keeps of all a turbine's temperatures, with one alarm for each hot component.</summary>
internal sealed record HeatWatch
{
    private static readonly SignalWatch Unseen = new();

    public IReadOnlyDictionary<string, SignalWatch> Signals { get; init; } = new Dictionary<string, SignalWatch>();

    public ImmutableArray<HeatAlarm> Alarms { get; init; } = [];

    public WeightedMean UsualLoad { get; init; }

    /// <summary>The latest that was known.</summary>
    public double? AmbientC { get; init; }

    /// <summary>Its ambient sensor less the farm's, over about the last month.</summary>
    public WeightedMean AmbientError { get; init; }

    /// <summary>The same on the last day that could tell.</summary>
    public double LatestAmbientErrorK { get; init; }

    /// <summary>Its generator less most benchmarks' at its own load, over about the last week.</summary>
    public WeightedMean GeneratorExcess { get; init; }

    public SignalWatch Of(string signal) => Signals.GetValueOrDefault(signal, Unseen);

    /// <summary>If so, the last weeks' records hold two different errors, and no one shift mends them.</summary>
    public bool HasAmbientJumped() => Math.Abs(LatestAmbientErrorK - AmbientError.Mean) > HeatConditions.GrossErrorK;

    public bool IsHot(Component component) => Alarms.Any(open => open.Alarm.Component == component);

    public ImmutableArray<Alarm> OpenAlarms(Thermometers thermometers) =>
    [
        .. Alarms.Select(open => open.Alarm),
        .. Signals.Select(one => one.Value.Flawed?.ToAlarm(one.Key, thermometers.Of(one.Key).Component))
            .OfType<Alarm>(),
    ];

    /// <summary>Forgets all about one component.</summary>
    public HeatWatch Without(Component component, Thermometers thermometers) => this with
    {
        Signals = Signals.Where(one => thermometers.Of(one.Key).Component != component).ToDictionary(),
        Alarms = Alarms.RemoveAll(open => open.Alarm.Component == component),
        GeneratorExcess = component == Component.Generator ? default : GeneratorExcess,
    };
}
