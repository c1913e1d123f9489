using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>Where the vote of Zhang and Lang stands on a turbine's generator.</summary>
internal enum GeneratorVote
{
    NotHeld,
    Held,
    InAlarm,
}

/// <summary>Judges all of one turbine's temperatures on one finished day.</summary>
internal sealed class HeatJudgement(
    DateOnly date, HeatResiduals own, List<HeatResiduals> benchmarks, Thermometers thermometers, GeneratorVote vote)
{
    private readonly HeatWatch _before = own.Watch;
    private readonly HeatConditions _day = own.Conditions;
    private readonly List<Alarm> _cleared = [];

    private DateTime End => date.AddDays(1).Start();

    public (HeatWatch Watch, ImmutableArray<Alarm> Cleared) Make(double limitK)
    {
        var signals = new Dictionary<string, SignalWatch>(_before.Signals);
        var families = _before.Signals.Keys.Union(own.BySignal.Keys).ToLookup(thermometers.Of);
        foreach (var (name, residual) in own.BySignal)
        {
            var component = thermometers.Of(name).Component;
            var yardsticks = new Yardsticks(residual, BenchmarksK(name, component), SiblingsC(name, families));
            var leapK = _day.Day.LeapsK.GetValueOrDefault(name);
            signals[name] = WithSoundDay(name, _before.Of(name))
                .Observe(date, _day, yardsticks, leapK, limitK, mayLearn: !IsInAlarm(component));
        }

        foreach (var (name, flaw) in _day.Flaws())
        {
            signals[name] = _before.Of(name) with { Flawed = FlawedSensor.After(_before.Of(name).Flawed, flaw, date) };
        }

        var next = new HeatWatch
        {
            Signals = signals,
            Alarms = Alarms(signals),
            UsualLoad = _day.UsualLoad,
            AmbientC = _day.AmbientC ?? _before.AmbientC,
            AmbientError = Lately(_before.AmbientError, _day.AmbientErrorK, days: 30),
            LatestAmbientErrorK = _day.AmbientErrorK ?? _before.LatestAmbientErrorK,
            GeneratorExcess = Lately(_before.GeneratorExcess, GeneratorExcessK(), days: 7),
        };
        return (next, [.. _cleared]);
    }

    private static WeightedMean Lately(WeightedMean mean, double? today, int days) =>
        today is { } value ? mean.Faded(1 - 1.0 / days).With(value, deviation: 1) : mean;

    private bool IsInAlarm(Component component) =>
        _before.IsHot(component) || (component == Component.Generator && vote == GeneratorVote.InAlarm);

    private SignalWatch WithSoundDay(string name, SignalWatch watch)
    {
        if (watch.Flawed is not { } flawed)
        {
            return watch;
        }

        var next = flawed.AfterSoundDay();
        if (next is null && flawed.ToAlarm(name, thermometers.Of(name).Component) is { } alarm)
        {
            _cleared.Add(alarm with { ClearedAt = End });
        }

        return watch with { Flawed = next };
    }

    private List<double> BenchmarksK(string name, Component component)
    {
        var residualsK = new List<double>(benchmarks.Count);
        foreach (var other in benchmarks)
        {
            if (other.BySignal.GetValueOrDefault(name) is { IsTrained: true } residual && !other.Watch.IsHot(component))
            {
                residualsK.Add(residual.ResidualK);
            }
        }

        return residualsK;
    }

    /// <summary>The mean of another set of siblings would differ, so there is none while one is missing.</summary>
    private double? SiblingsC(string name, ILookup<Thermometer, string> families)
    {
        var siblings = families[thermometers.Of(name)].Where(other => other != name).ToList();
        return siblings is not [] && siblings.TrueForAll(own.BySignal.ContainsKey)
            ? siblings.Average(other => own.BySignal[other].MeasuredC)
            : null;
    }

    /// <summary>Each benchmark's measured temperature is moved to this turbine's load by its own model.</summary>
    private double? GeneratorExcessK()
    {
        var name = Thermometers.GeneratorChannel;
        List<double> excessesK =
        [
            .. from other in benchmarks
               where own.BySignal.ContainsKey(name) && other.BySignal.GetValueOrDefault(name).IsTrained
               let atOwnLoadC = other.Watch.Of(name).ByLoad.Predict(_day.Inputs, _day.Noise).Value
               select own.BySignal[name].MeasuredC - atOwnLoadC - other.BySignal[name].ResidualK,
        ];
        return excessesK.Count >= Majority.LeastBenchmarks ? Majority.Reached(excessesK) : null;
    }

    /// <summary>In the order of the components, so that each knows of those that could warm it.</summary>
    private ImmutableArray<HeatAlarm> Alarms(Dictionary<string, SignalWatch> signals)
    {
        var judged = signals.Where(one => one.Value.Latest?.Day == date)
            .ToLookup(one => thermometers.Of(one.Key).Component, one => (Name: one.Key, Watch: one.Value));
        var alarms = ImmutableArray.CreateBuilder<HeatAlarm>();
        bool IsSuspected(Component component) => IsInAlarm(component)
            || judged[component].Any(one => one.Watch.Strongest().Evidence >= SignalWatch.SomeEvidence);

        foreach (var component in Thermometers.Components)
        {
            var open = _before.Alarms.FirstOrDefault(one => one.Alarm.Component == component);
            var today = judged[component].ToList();
            open = today is [] ? open : open?.Observe(today);
            var isTakenOver = component == Component.Generator && vote == GeneratorVote.InAlarm;
            if (open is not null && (open.HasEnded() || isTakenOver))
            {
                _cleared.Add(open.ClearedAt(End));
            }
            else if (open is not null)
            {
                alarms.Add(open);
            }
            else if (today.Exists(one => IsEnough(component, one.Watch)) && !WarmedBy(component).Any(IsSuspected))
            {
                alarms.Add(HeatAlarm.Raise(component, date, today));
            }
        }

        return alarms.ToImmutable();
    }

    /// <summary>A generator that is hot all through is the vote's to find, where that is held.</summary>
    private bool IsEnough(Component component, SignalWatch watch) => (component, vote) switch
    {
        (Component.Generator, GeneratorVote.InAlarm) => false,
        (Component.Generator, GeneratorVote.Held) => watch.AgainstSiblings.Evidence >= SignalWatch.EnoughEvidence,
        _ => watch.Strongest().Evidence >= SignalWatch.EnoughEvidence,
    };

    /// <summary>One problem gets one alarm, and not another for each part that it warms.</summary>
    private static ImmutableArray<Component> WarmedBy(Component component) => component switch
    {
        Component.GeneratorBearing => [Component.Generator],
        Component.Other => Thermometers.Components.Remove(Component.Other),
        _ => [],
    };
}
