using FarmTwin.Core.Assets;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Validation;

/// <summary>Three of Cubico's turbines through 2020.</summary>
public class KelmarshTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private static readonly DateTime Onset = new(2020, 8, 1, 0, 0, 0, DateTimeKind.Utc);

    private static readonly Lazy<Dictionary<string, ScadaRecord[]>> Records = new(() => Samples.Records(
        ReferenceData.Paths("kelmarsh", "*.xlsx")
            .SelectMany(path => ScadaReader.Read(ReferenceData.Open(path), new()))));

    [Fact]
    public async Task Each_turbine_has_the_figures_of_pandas_and_no_alarm_but_stops_all_year()
    {
        var turbines = await Health("sound", Records.Value);

        Assert.Equal([6847.443, 5719.361, 5267.383], turbines.Select(turbine => Math.Round(turbine.EnergyMwh, 3)));
        Assert.Equal([6.8052, 6.4155, 6.0192], turbines.Select(turbine => turbine.MeanWindMs));
        Assert.All(turbines, turbine => Assert.Empty(Faults(turbine)));
        Assert.All(
            turbines, one => Assert.Equal(0, one.Availability!.UnderperformanceMwh!.Value / one.EnergyMwh, 0.01));
    }

    [Fact]
    public void Nine_tenths_of_turbine_1s_logged_stops_fall_in_the_idle_classes()
    {
        var export = ReferenceData.Open(ReferenceData.Paths("kelmarsh", "kelmarsh_01_2021.csv")[0]);
        var records = Samples.Records(ScadaReader.Read(export, new()));
        var log = new StatusLog(ReferenceData.Paths("kelmarsh", "*_status.csv")[0]);

        var turbine = InMemoryFarm.Fold(records, _ => new() { RatedPowerKw = 2050 }).Turbines[0];

        Assert.InRange(log.ShareInIdleClasses(records.Values.Single(), turbine.Classes), 0.9, 1);
    }

    [Fact]
    public async Task A_loss_of_10_percent_is_found_within_21_days_and_on_two_of_three_within_7()
    {
        var delays = new List<double>();
        foreach (var (id, records) in Records.Value.ToList())
        {
            var cut = records.Changed(Channel.Power, readings => 0.9 * readings.PowerKw, Onset);
            var turbine = (await Health($"cut-{id}", new(Records.Value) { [id] = cut })).Single(t => t.Id == id);

            var alarm = Assert.Single(Faults(turbine), alarm => alarm.ClearedAt is null || alarm.ClearedAt >= Onset);
            Assert.Null(alarm.ClearedAt);
            delays.Add((alarm.RaisedAt - Onset).TotalDays);
        }

        Assert.All(delays, days => Assert.InRange(days, 0, 21));
        Assert.InRange(delays.Count(days => days <= 7), 2, 3);
    }

    [Fact]
    public void As_published_and_tuned_to_Shaheens_gradual_loss_the_detector_mistakes_the_seasons_for_it()
    {
        var published = new PowerCurveSettings
        {
            Method = PowerCurveMethod.Published,
            Model = PowerCurveModel.Polynomial,
            TrainingDays = 60,
            LossShare = 0.01,
        };

        var turbines = InMemoryFarm.Health(Records.Value, new() { PowerCurve = published }).Turbines;

        Assert.InRange(turbines.Min(ShareInAlarm), 0.1, 1);
    }

    private static IEnumerable<Alarm> Faults(TurbineHealth turbine) =>
        turbine.Alarms.Where(alarm => alarm.Kind != AlarmKind.Stop);

    private static double ShareInAlarm(TurbineHealth turbine) =>
        Faults(turbine).Sum(alarm => ((alarm.ClearedAt ?? turbine.Last) - alarm.RaisedAt).TotalDays) / 366;

    private async Task<ImmutableArray<TurbineHealth>> Health(string farm, Dictionary<string, ScadaRecord[]> records)
    {
        var layout = LayoutReader.Read(ReferenceData.Open("layouts/Kelmarsh_WT_Static.xlsx"));
        await cluster.Import(farm, records, new Asset(), layout);
        return (await cluster.Farm(farm).GetHealth()).Turbines;
    }
}
