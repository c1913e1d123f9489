using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A copy of a twin, with the free wind of its records.</summary>
internal sealed record TwinCopy(FarmModel Farm, IReadOnlyList<ScadaRecord> Weather);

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

    protected YamlValue Root { get; }

    protected DateTime Start { get; }

    protected int Seed { get; }

    /// <summary>The climate is the twin's own, or a temperate one, wherever the file is silent.</summary>
    protected (FarmModel Farm, Climate Climate) Site(TwinCopy? twin)
    {
        var climate = twin is null ? new() : Climate.Fit(twin.Weather, twin.Farm.ReferenceIntensity());
        climate = climate with { MeanWindMs = twin?.Farm.Settings.Site.MeanWindMs ?? climate.MeanWindMs };
        if (Root["climate"] is { } given)
        {
            given.Allowing(
                "meanWindMs", "weibullShape", "referenceTurbulence", "seasonalSwing", "persistenceHours", "rose");
            climate = new()
            {
                MeanWindMs = given["meanWindMs"]?.Number(2, 20) ?? climate.MeanWindMs,
                WeibullShape = given["weibullShape"]?.Number(1, 5) ?? climate.WeibullShape,
                ReferenceIntensity = given["referenceTurbulence"]?.Number(0.01, 0.3) ?? climate.ReferenceIntensity,
                SeasonalSwing = given["seasonalSwing"]?.Number(-0.5, 0.5) ?? climate.SeasonalSwing,
                PersistenceHours = given["persistenceHours"]?.Number(0.1, 240) ?? climate.PersistenceHours,
                Rose = given["rose"] is { } rose ? Rose(rose) : climate.Rose,
            };
        }

        return (_farm.Model(Name, twin?.Farm, climate, Start), climate);
    }

    private static ImmutableArray<double> Rose(YamlValue rose) =>
        rose.Numbers(0, 1e9) is { Count: <= 360 } weights && weights.Sum() > 0
        ? [.. weights]
        : throw rose.Refusal("'rose' takes the weights of up to 360 equal sectors from north, not all 0.");
}
