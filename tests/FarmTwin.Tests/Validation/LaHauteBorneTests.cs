using FarmTwin.Core.Assets;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Layouts;
using static FarmTwin.Tests.Support.LaHauteBorne;

namespace FarmTwin.Tests.Validation;

/// <summary>ENGIE's four turbines in the autumn of 2017.</summary>
public class LaHauteBorneTests(RunningTwin twin, TwoSilos cluster) : IClassFixture<RunningTwin>, IClassFixture<TwoSilos>
{
    private static readonly DateTime Onset = new(2017, 9, 25, 0, 0, 0, DateTimeKind.Utc);

    [Fact]
    public async Task The_main_job_gives_the_figures_of_pandas_no_alarm_but_stops_and_a_dispatch()
    {
        (string Id, int Records, double Mwh, double WindMs)[] expected =
        [
            ("R80711", 14_348, 779.595, 5.2831),
            ("R80721", 14_421, 623.452, 4.8247),
            ("R80736", 14_404, 656.391, 4.8459),
            ("R80790", 14_483, 710.932, 5.0528),
        ];

        (await twin.Run(["ingest", "lhb", .. Files, "--layout", ReferenceData.PathOf(AssetTable)])).Succeeded();
        var turbines = (await twin.Run("health", "lhb", "--json"))
            .Json()
            .GetProperty("turbines")
            .EnumerateArray()
            .ToList();
        var plan = await twin.Run(
            "dispatch", "lhb", "--demand-kw", "3000", "--wind-speed", "9", "--wind-direction", "225", "--json");

        Assert.Equal(expected, turbines.Select(turbine => (
            turbine.GetProperty("id").GetString()!,
            turbine.GetProperty("records").GetInt32(),
            Math.Round(turbine.GetProperty("energyMwh").GetDouble(), 3),
            turbine.GetProperty("meanWindMs").GetDouble())));
        Assert.All(
            turbines.SelectMany(turbine => turbine.GetProperty("alarms").EnumerateArray()),
            alarm => Assert.Equal("stop", alarm.GetProperty("kind").GetString()));
        Assert.Equal(3000, plan.Json().GetProperty("deliveredKw").GetDouble());
    }

    [Theory]
    [InlineData("R80711")]
    [InlineData("R80721")]
    [InlineData("R80736")]
    [InlineData("R80790")]
    public async Task A_generator_15_percent_hotter_is_found_alone_within_21_days(string id)
    {
        var (turbine, alarm) = Assert.Single(await GeneratorAlarms($"hot-{id}", hot: turbine => turbine == id));

        Assert.Equal(id, turbine);
        Assert.InRange(alarm.RaisedAt, Onset, Onset.AddDays(21));
        Assert.Null(alarm.ClearedAt);
    }

    [Fact]
    public async Task All_four_15_percent_hotter_raise_no_alarm() =>
        Assert.Empty(await GeneratorAlarms("all", _ => true));

    private async Task<List<(string, Alarm)>> GeneratorAlarms(string farm, Func<string, bool> hot)
    {
        var layout = LayoutReader.Read(ReferenceData.Open(AssetTable));
        var records = Records.ToDictionary(turbine => turbine.Key, turbine => hot(turbine.Key)
            ? turbine.Value.Changed(
                Channel.GeneratorTemperature, r => r.AmbientC + 1.15 * (r.GeneratorC - r.AmbientC), Onset)
            : turbine.Value);
        await cluster.Import(farm, records, new Asset(), layout);

        return
        [
            .. from turbine in (await cluster.Farm(farm).GetHealth()).Turbines
               from alarm in turbine.Alarms
               where alarm.Kind == AlarmKind.GeneratorThermal
               select (turbine.Id, alarm),
        ];
    }
}
