using FarmTwin.Core.Experiments;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Tests.Core.Experiments;

public class GearboxExperimentTests
{
    [Theory]
    [InlineData(8, 0.89, 0.91)]
    [InlineData(19, 0.998, 1.002)]
    public void A_tenth_of_loss_shows_below_rated_wind_and_not_above(double windMs, double least, double most)
    {
        var scada = new ArtificialScada(BuiltInTurbines.DeWindD6, (windMs, windMs), (0.1, 0.1), 0.3);
        double PowerKw(double efficiency) => scada
            .Level(8, efficiency, Seeded.Stream(1), TestContext.Current.CancellationToken)
            .Average(record => record.PowerKw!.Value);

        Assert.InRange(PowerKw(0.9) / PowerKw(1), least, most);
    }

    [Fact]
    public async Task The_example_finds_both_losses_within_the_published_delays_and_its_SCADA_imports()
    {
        using var scratch = new Scratch();
        var example = Path.Combine(ReferenceData.Repository, "examples/shaheen-gearbox.yaml");

        var report =
            (await CommandResult.Of("simulate", "gearbox", example, "--out", scratch["s.csv"], "--json")).Json();
        var import = await CommandResult.Of("ingest", "f", scratch["s.csv"], "--store", scratch["store"], "--json");

        var ours = report.GetProperty("scores").EnumerateArray()
            .Where(score => score.GetProperty("detector").GetString() == "standardised")
            .ToDictionary(score => score.GetProperty("case").GetString()!, score => score.GetProperty("medianDelay"));
        Assert.InRange(ours["abrupt"].GetDouble(), 1, 20);
        Assert.InRange(ours["gradual"].GetDouble(), 1, 1397);
        Assert.Equal(
            [3000, 5000],
            import.Json().GetProperty("turbines").EnumerateArray().Select(t => t.GetProperty("added").GetInt32()));
    }
}
