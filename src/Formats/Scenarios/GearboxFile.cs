using FarmTwin.Core;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

/// <summary>The YAML file of an experiment on a gearbox's efficiency.</summary>
internal static class GearboxFile
{
    public const int MostRuns = 200;

    private const int MostLevels = 20;

    public static GearboxExperiment Read(InputFile file, FileSet files)
    {
        var root = YamlFile.Read(file, files)
            .Allowing("turbine", "windMs", "turbulence", "shear", "recordsALevel", "cases", "runs", "seed");
        var cases = root.Required("cases").Items().ConvertAll(Case);
        if (cases.Count == 0 || cases.DistinctBy(one => one.Name).Count() < cases.Count
            || cases.Sum(one => one.Efficiencies.Length) > MostLevels)
        {
            throw root.Required("cases")
                .Refusal($"'cases' takes different names, and 1 to {MostLevels} levels in all.");
        }

        return new(
            new(
                Design(root.Required("turbine"), files),
                Range(root.Required("windMs"), 1, 30),
                Range(root.Required("turbulence"), 0.01, 0.4),
                root["shear"]?.Number(-0.5, 1) ?? WindHistory.NormalShearExponent),
            root["recordsALevel"]?.Whole(600, 10_000) ?? 1000,
            [.. cases],
            root["runs"]?.Whole(1, MostRuns) ?? 1,
            root["seed"]?.Whole(0, 1_000_000_000) ?? 1);
    }

    private static TurbineDesign Design(YamlValue turbine, FileSet files) => BuiltInTurbines.Find(turbine.Text()) switch
    {
        { TwoZone: not null } => throw turbine.Refusal("the experiment needs a turbine with the baseline controller."),
        { } design => design,
        null => DesignFile.Read(turbine.Named(turbine.Text(), files), files).ToDesign(),
    };

    private static (double From, double To) Range(YamlValue range, double least, double most)
    {
        var from = range.Allowing("from", "to").Required("from").Number(least, most);
        return (from, range.Required("to").Number(from, most));
    }

    private static GearboxCase Case(YamlValue entry)
    {
        var name = entry.Allowing("name", "efficiencies").Required("name").Text();
        return entry.Required("efficiencies").Numbers(0.5, 1) is [_, ..] efficiencies
            ? new(entry.Blame(() => Names.Checked(name, "case")), [.. efficiencies])
            : throw entry.Refusal("'efficiencies' takes one number or more.");
    }
}
