using FarmTwin.Core;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

internal enum WeatherSource
{
    Climate,
    Replay,
}

/// <summary>What the files of studies and simulations share. Opening one reads every file that it names.</summary>
internal abstract class ScenarioFile
{
    /// <summary>The twin has no clock, so a file without a start gets a fixed one.</summary>
    private static readonly DateTime DefaultStart = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly FarmSection _farm;

    protected ScenarioFile(InputFile file, FileSet files, Func<YamlValue, string[]> ownKeys)
    {
        Root = YamlFile.Read(file, files);
        Root.Allowing(["name", "farm", "start", "climate", "seed", .. ownKeys(Root)]);
        Name = Root.Blame(() => Names.Checked(Root["name"]?.Text() ?? file.Stem, "scenario"));
        Start = Root["start"]?.Time() ?? DefaultStart;
        Seed = Root["seed"]?.Whole(int.MinValue, int.MaxValue) ?? 1;
        _farm = new(Root.Required("farm"), files, Start);
    }

    public string Name { get; }

    /// <summary>
    /// The twin that the file is about, of which the caller fetches a copy; null for a described farm.
    /// </summary>
    public string? Twin => _farm.Twin;

    /// <summary>Known before the farm is worked out; null for a twin.</summary>
    protected int? TurbineCount => _farm.TurbineCount;

    protected YamlValue Root { get; }

    protected DateTime Start { get; }

    protected int Seed { get; }

    /// <summary>Whether the twin's measured weather is asked for, in place of a drawn one.</summary>
    protected bool IsReplayed => (Root["climate"]?["weather"] ?? Root["weather"])?.Choice<WeatherSource>()
        == WeatherSource.Replay;

    /// <summary>What is left to say of the climate, once it has been read.</summary>
    protected List<string> Notices { get; } = [];

    /// <summary>The climate is the twin's own, or a temperate one, wherever the file is silent.</summary>
    /// <param name="isAnchored">Whether a twin's wear is scaled to that of its health.</param>
    protected (FarmModel Farm, Climate Climate) Site(TwinCopy? twin, bool isAnchored = false)
    {
        var own = OwnClimate(twin, isAnchored);
        var climate = Root["climate"] is { } given ? Changed(own, given) : own;
        var farm = isAnchored ? twin?.Farm.AnchoredIn(ClimateOfHealth(twin.Farm, own)) : twin?.Farm;
        return (_farm.Model(Name, farm, climate, Start), climate);
    }

    /// <summary>
    /// Health does not trust the mean wind of a short record, and moves it towards a usual one. A file that leaves the
    /// wind open gets health's wear all the same. One that states a wind gets the wear of that wind.
    /// </summary>
    private Climate ClimateOfHealth(FarmModel twin, Climate own)
    {
        var share = twin.Turbines.Average(turbine => turbine.LongTermWindShare) ?? 1;
        var isStated = Root["climate"]?["meanWindMs"] is not null && twin.Settings.Site.MeanWindMs is null;
        return isStated && double.IsFinite(share) ? own with { MeanWindMs = own.MeanWindMs * share } : own;
    }

    private Climate OwnClimate(TwinCopy? twin, bool isAnchored)
    {
        var weather = twin?.Weather() ?? [];
        if (IsReplayed && !weather.Any(record => record.Readings.WindMs > 0))
        {
            throw (Root["climate"]?["weather"] ?? Root.Required("weather"))
                .Refusal("'replay' takes the weather of the twin that 'farm' names.");
        }

        if (twin is null)
        {
            return new();
        }

        var days = weather.Length / ScadaRecord.PerDay;
        var statedMs = twin.Farm.Settings.Site.MeanWindMs;
        var isWindOpen = statedMs is null && Root["climate"]?["meanWindMs"] is null;
        if (isWindOpen && !(weather.Average(record => record.Readings.WindMs) > Climate.LeastMeanWindMs))
        {
            Notices.Add("The twin's anemometers show no wind, so the climate is the default one.");
        }
        else if (isAnchored && isWindOpen && days < 0.9 * Units.DaysPerYear)
        {
            Notices.Add($"Energy is that of the wind in {days} days of records, and wear that of the long-term wind "
                + "which health assumes. Give one mean for both, as climate.meanWindMs or site.meanWindMs.");
        }

        // The stated mean is that at the anemometers, which stand in each other's wakes.
        var climate = Climate.Fit(weather, twin.Farm.ReferenceIntensity());
        return climate with
        {
            MeanWindMs = statedMs * twin.FreePerMeasuredWind ?? climate.MeanWindMs,
            Replayed = IsReplayed ? twin.FreeWind : null,
        };
    }

    private Climate Changed(Climate climate, YamlValue given)
    {
        string[] ofDrawnWeather = ["weibullShape", "seasonalSwing", "persistenceHours", "rose"];
        given.Allowing(["meanWindMs", "referenceTurbulence", .. ofDrawnWeather, "weather"]);
        if (IsReplayed && Names.List(ofDrawnWeather.Where(key => given[key] is not null)) is { Length: > 0 } unused)
        {
            Notices.Add($"Replayed weather is as it was measured, so the climate ignores these keys: {unused}.");
            given = given with { Mapping = new(given.Mapping!.ExceptBy(ofDrawnWeather, entry => entry.Key)) };
        }

        if (IsReplayed && given["referenceTurbulence"] is not null)
        {
            Notices.Add("referenceTurbulence holds only for replayed records without a turbulence of their own.");
        }

        return climate with
        {
            MeanWindMs = given["meanWindMs"]?.Number(2, 20) ?? climate.MeanWindMs,
            WeibullShape = given["weibullShape"]?.Number(1, 5) ?? climate.WeibullShape,
            WindQuantiles = given["weibullShape"] is null ? climate.WindQuantiles : [],
            ReferenceIntensity = given["referenceTurbulence"]?.Number(0.01, 0.3) ?? climate.ReferenceIntensity,
            SeasonalSwing = given["seasonalSwing"]?.Number(-0.5, 0.5) ?? climate.SeasonalSwing,
            PersistenceHours = given["persistenceHours"]?.Number(0.1, 240) ?? climate.PersistenceHours,
            Rose = given["rose"] is { } rose ? Rose(rose) : climate.Rose,
            SectorDeviates = given["rose"] is null ? climate.SectorDeviates : [],
        };
    }

    private static ImmutableArray<double> Rose(YamlValue rose) =>
        rose.Numbers(0, 1e9) is { Count: <= 360 } weights && weights.Sum() > 0
        ? [.. weights]
        : throw rose.Refusal("'rose' takes the weights of up to 360 equal sectors from north, not all 0.");
}
