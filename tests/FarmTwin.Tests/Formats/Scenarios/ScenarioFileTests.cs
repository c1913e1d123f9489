using FarmTwin.Core;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Tests.Formats;

public class ScenarioFileTests
{
    private const string Study = """
        horizonYears: 1
        farm:
          grid: {rows: 1, columns: 2}
        climate:
          meanWindMs: 8
        strategies:
          - {name: a, kind: cap, turbines: [T01], capKw: 100}
        """;

    [Theory]
    [InlineData("horizonYears", "horizon", "line 1: there is no key 'horizon' here. Did you mean 'horizonYears'?")]
    [InlineData("meanWindMs", "meanwnidMs", "line 5: there is no key 'meanwnidMs' here. Did you mean 'meanWindMs'?")]
    [InlineData("kind", "knid", "line 7: there is no key 'knid' here. Did you mean 'kind'?")]
    [InlineData("capKw: 100", "capKw: -1", "line 7: 'capKw' takes a number from 0")]
    [InlineData("capKw: 100", "capKw: .nan", "line 7: 'capKw' takes a number from 0")]
    [InlineData(", capKw: 100", "", "line 7: this strategy takes either 'capKw' or 'capShare'")]
    [InlineData("kind: cap", "kind: limit", "line 7: 'kind' must be one of none, cap, target-life, dispatch")]
    [InlineData("T01", "T09", "line 7: The farm has no turbine 'T09'")]
    [InlineData("rows: 1", "rows: 5000", "line 3: 'rows' takes a number from 1 to 2000")]
    [InlineData("Years: 1", "Years: 1\nhorizonYears: 2", "line 2: the key 'horizonYears' is given twice")]
    [InlineData("  meanWindMs", "\tmeanWindMs", "not valid YAML")]
    [InlineData("grid: {rows: 1, columns: 2}", "layout: /etc/hostname", "line 3: there is no file '/etc/hostname'")]
    [InlineData(
        "grid: {rows: 1, columns: 2}",
        "turbines: [{id: A, eastM: 0, northM: 0}, {id: B, eastM: 0, northM: 0}]",
        "one place")]
    public void A_mistake_is_refused_with_its_line(string right, string wrong, string message) =>
        Assert.Contains(
            message, Assert.Throws<InvalidInputException>(() => Scenarios.Plan(Study.Replace(right, wrong))).Message);

    [Fact]
    public void An_upload_may_include_its_own_files_and_no_others()
    {
        using var scratch = new Scratch();
        var onDisk = scratch.Write("site.yaml", "meanWindMs: 6");
        var files = FileSet.Of([Samples.TextFile("meanWindMs: 9", "shared/site.yaml")]);
        StudyFile Including(string path) =>
            new(Samples.TextFile(Study.Replace("\n  meanWindMs: 8", $" !include {path}"), "studies/s.yaml"), files);

        Assert.Equal(9, Including("../shared/site.yaml").Plan(null).Climate.MeanWindMs);
        Assert.Contains("no file", Assert.Throws<InvalidInputException>(() => Including(onDisk)).Message);
    }

    [Fact]
    public void Endless_includes_and_nesting_are_refused_and_aliases_are_not_expanded()
    {
        var loop = Samples.TextFile("a: !include loop.yaml", "loop.yaml");
        var doubling = string.Concat(Enumerable.Range(1, 60).Select(n => $"k{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n"));

        Assert.Contains("include itself", Refusal(loop, FileSet.Of([loop])));
        Assert.Contains("nesting", Refusal(Samples.TextFile(new string('[', 100_000)), FileSet.None));
        Assert.Equal(2, YamlFile.Read(Samples.TextFile("k0: &a0 x\n" + doubling), FileSet.None)["k60"]!.Items().Count);
    }

    private static string Refusal(InputFile file, FileSet files) =>
        Assert.Throws<InvalidInputException>(() => YamlFile.Read(file, files)).Message;
}
