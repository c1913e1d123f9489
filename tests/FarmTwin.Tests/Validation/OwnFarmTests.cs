using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Tests.Validation;

/// <summary>Twins against the real farms that they are of.</summary>
public class OwnFarmTests
{
    private static readonly Dictionary<string, Lazy<Calibrated>> Twins = new()
    {
        ["Kelmarsh"] = new(() => new(
            Samples.Records(ReferenceData.Paths("kelmarsh", "*.xlsx")
                .SelectMany(path => ScadaReader.Read(ReferenceData.Open(path), new()))),
            LayoutReader.Read(ReferenceData.Open("layouts/Kelmarsh_WT_Static.xlsx")))),
        ["La Haute Borne"] = new(
            () => new(LaHauteBorne.Records, LayoutReader.Read(ReferenceData.Open(LaHauteBorne.AssetTable)))),
    };

    [Theory]
    [InlineData("Kelmarsh")]
    [InlineData("La Haute Borne")]
    public void Weeks_that_were_left_out_are_predicted_between_their_outages(string farm)
    {
        var report = Twins[farm].Value.Tested();

        Assert.All(report.Turbines, turbine => Near.Relative(turbine.MeasuredMwh, turbine.ModelledMwh, 0.04));
        Assert.InRange(report.EnergyErrorPercent!.Value, -2, 2);
        Assert.InRange(report.WakePatternRms!.Value / report.NoWakePatternRms!.Value, 0, 0.8);
    }

    [Theory]
    [InlineData("Kelmarsh", "climate")]
    [InlineData("Kelmarsh", "replay")]
    [InlineData("La Haute Borne", "climate")]
    [InlineData("La Haute Borne", "replay")]
    public void A_study_without_derating_has_the_measured_power_and_the_life_of_health(string farm, string weather)
    {
        var twin = Twins[farm].Value;
        var plan = twin.Plan($"horizonYears: 2\nclimate: {{weather: {weather}}}\nstrategies: [{{kind: none}}]");

        var studied = Scenarios.Run(plan).Strategies[0].Turbines;

        Assert.All(twin.Folded.Health().Turbines.Zip(studied), pair =>
        {
            var (health, study) = pair;
            Near.Relative(health.EnergyMwh * 6 / health.Records, study.EnergyMwh / (2 * 8766), 0.05);
            Near.Relative(health.Lives().Min(one => one.Life.RulYears!.P50), study.RulYears, 0.1);
        });
    }

    [Fact]
    public void With_the_default_scatter_the_plant_has_the_powers_along_the_rows_of_Horns_Rev_and_Lillgrund()
    {
        var rows = new MeasuredRows(ReferenceData.PathOf);

        Assert.InRange(MeasuredRows.Rms(rows.HornsRev()), 0, 0.05);
        Assert.InRange(MeasuredRows.Rms(rows.Lillgrund(isAlongOnly: true)), 0, 0.08);
    }

    [Fact]
    public void With_the_prices_of_2017_no_strategy_of_the_example_is_worth_more_than_best_value()
    {
        var prices = ReferenceData.PathOf("prices/price_de_2017.csv");
        var example = File.ReadAllText(Path.Combine(ReferenceData.Repository, "examples/derating-study.yaml"));
        var file = Samples.TextFile(example.Replace("pricePerMwh: 60", "prices: prices.csv"), "study.yaml");
        var files = FileSet.Of([new InputFile("prices.csv", () => File.OpenRead(prices))]);

        var result = Scenarios.Run(new StudyFile(file, files).Plan(twin: null));

        Assert.Equal("best value", result.Strategies.MaxBy(strategy => strategy.NetPresentValue)!.Name);
        Assert.Contains(result.Notices, notice => notice.Contains("147 hours are below 0"));
    }
}
