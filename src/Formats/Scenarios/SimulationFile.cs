using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

internal enum Clock
{
    TenMinute,
    Seconds,
}

/// <summary>A farm simulation's YAML file, on either clock.</summary>
internal sealed class SimulationFile(InputFile file, FileSet files) : ScenarioFile(file, files, Keys)
{
    private const int MostDays = 36_500;
    private const int MostTurbineDays = 200_000;
    private const int MostLiveTurbines = 200;

    public Clock Clock => Root.Required("clock").Choice<Clock>();

    private DispatchStrategy Strategy => Root["strategy"]?.Choice<DispatchStrategy>() ?? DispatchStrategy.Health;

    /// <summary>What is left to say of the farm and the climate, once a scenario has been read.</summary>
    public ImmutableArray<string> NoticesOf(FarmModel farm) => [.. Notices, .. farm.Notices];

    public TenMinuteScenario TenMinute(TwinCopy? twin)
    {
        var (farm, climate) = Site(twin);
        var mostDays = Math.Min(
            MostTurbineDays / farm.Turbines.Length, (int)(new DateTime(DataTime.LastYear, 12, 1) - Start).TotalDays);
        var weather = Weather.Series(ScadaRecord.IntervalHolding(Start), climate, Seed);
        var days = Root["days"]?.Whole(1, mostDays);
        if (IsReplayed)
        {
            var records = climate.ReplayedWeather();
            weather = records;
            days = Math.Min(days ?? mostDays, (records.Count + ScadaRecord.PerDay - 1) / ScadaRecord.PerDay);
        }

        var first = weather.First().Start;
        if (IsReplayed && (Root["start"] is not null || Root["days"]?.Whole(1, mostDays) > days))
        {
            Notices.Add($"Replayed weather keeps its own dates: {days} days from {first.Day().Iso()}.");
        }
        return new(
            farm,
            weather,
            days ?? Root.Required("days").Whole(1, mostDays),
            Root["demand"] is { } demand ? Demand(demand, "hour", latest: 24) : null,
            Strategy,
            [.. (Root["faults"]?.Items() ?? []).Select(fault => Fault(fault, farm, first))],
            Seed);
    }

    public LiveScenario Live(TwinCopy? twin)
    {
        var (farm, climate) = Site(twin);
        if (farm.Turbines.Length > MostLiveTurbines || farm.Turbines.Any(turbine => turbine.Asset.Position is null))
        {
            throw Root.Required("farm")
                .Refusal($"this clock takes up to {MostLiveTurbines} turbines, each with a position.");
        }

        if (farm.Turbines.Any(turbine => turbine.Curve is not null || turbine.Asset.Curves is not null))
        {
            Notices.Add("On this clock power is the generic dynamic turbine's, and does not follow a turbine's curve.");
        }

        if (twin is not null && Root["climate"]?.Mapping?.Keys.Any(key => key != "referenceTurbulence") is true)
        {
            Notices.Add("On this clock the wind is that of 'wind'. Of 'climate', only referenceTurbulence is used.");
        }

        var wind = Root.Required("wind").Allowing("speedMs", "directionDeg", "turbulence");
        var speedMs = wind.Required("speedMs").Number(4, 25);
        var seconds = Root.Required("seconds").Whole(1, 86_400);
        Trip Trip(YamlValue trip) =>
            new(Turbine(trip.Allowing("turbine", "second"), farm), trip.Required("second").Number(0, seconds));

        return new(
            farm,
            wind["turbulence"] is { } turbulence
                ? WindCondition.FromIntensity(speedMs, turbulence.Number(0, 0.4))
                : WindCondition.FromReferenceIntensity(speedMs, climate.ReferenceIntensity),
            wind.Required("directionDeg").Number(-360, 360),
            seconds,
            Demand(Root.Required("demand"), "second", latest: 86_400),
            Strategy,
            [.. (Root["trips"]?.Items() ?? []).Select(Trip)],
            Seed)
        {
            Faults = Root["faults"]?.Items().Select(fault => LiveFault(fault, farm, seconds)).ToImmutableArray(),
            Start = Start,
        };
    }

    private static string[] Keys(YamlValue root)
    {
        string[] tenMinute = ["days", "weather", "faults"];
        string[] seconds = ["seconds", "wind", "trips", "faults"];
        return ["clock", "demand", "strategy", .. root["clock"]?.Choice<Clock>() switch
        {
            Clock.TenMinute => tenMinute,
            Clock.Seconds => seconds,
            _ => tenMinute.Union(seconds),
        }];
    }

    private static int Turbine(YamlValue entry, FarmModel farm) =>
        entry.Blame(() => farm.IndexOf(entry.Required("turbine").Text()));

    private static LiveFault LiveFault(YamlValue entry, FarmModel farm, int seconds)
    {
        var spec = entry.Allowing("turbine", "fault").Required("fault").Text();
        var fault = entry.Blame(() => FaultSpec.Parse(spec, new(Nrel5Mw.Design)));
        if (fault.FromSeconds >= seconds)
        {
            throw entry.Refusal("it begins after the end.");
        }

        return new(Turbine(entry, farm), fault);
    }

    private static DemandProfile Demand(YamlValue demand, string timeKey, double latest)
    {
        var times = new List<double>();
        var powers = new List<double>();
        foreach (var point in demand.Items())
        {
            times.Add(point.Allowing(timeKey, "kw").Required(timeKey).Number(times.LastOrDefault(), latest));
            powers.Add(point.Required("kw").Number(0, 1e9));
        }

        return times.Count > 0
            ? new([.. times], [.. powers])
            : throw demand.Refusal("'demand' takes one point or more.");
    }

    private static InjectedFault Fault(YamlValue fault, FarmModel farm, DateTime start)
    {
        var kind = fault["kind"]?.Choice<FaultKind>();
        string[] ownKeys = kind == FaultKind.Stop ? ["days"] : ["size", "growthDays"];
        fault.Allowing(["turbine", "kind", "day", .. ownKeys]);

        var onset = start.AddDays(fault.Required("day").Whole(0, MostDays));
        var isStop = kind == FaultKind.Stop;
        var days = isStop ? fault.Required("days").Whole(1, MostDays) : fault["growthDays"]?.Number(0, MostDays) ?? 0;
        var size = isStop ? 1 : fault.Required("size").Number(0, 1);
        return new(
            Turbine(fault, farm),
            kind ?? fault.Required("kind").Choice<FaultKind>(),
            new GrowingFault(onset, TimeSpan.FromDays(days), size));
    }
}
