using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.Interfaces;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Grains;

public class FaultAlarmTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private static readonly DateTime Noon = Start.AddHours(12);

    [Fact]
    public async Task Batches_and_repeats_raise_what_one_batch_does()
    {
        var run = FaultyRun.Of("nrel-5mw", 15, "power:gain=1.1,from=30,to=90 root-moment-1:gain=0.9,from=100");
        await Prepare("whole");
        await Prepare("pieces");

        await Send("whole", "T1", run, ..);
        foreach (var range in new[] { ..2000, 1500..2410, 1500..2410, 2410..9000, 9000.. })
        {
            await Send("pieces", "T1", run, range);
        }

        var alarms = (await Health("pieces", "T1")).Alarms;
        Assert.Equal(TwoSilos.Json((await Health("whole", "T1")).Alarms), TwoSilos.Json(alarms));
        Assert.Equal([Noon.AddSeconds(30), Noon.AddSeconds(100)], alarms.Select(alarm => alarm.RaisedAt));
        Assert.Equal([false, true], alarms.Select(alarm => alarm.ClearedAt is null));
        Assert.All(alarms, alarm => Assert.Equal(AlarmKind.Sensor, alarm.Kind));
    }

    [Theory]
    [InlineData("", true)]
    [InlineData(",to=50", false)]
    public async Task After_a_restart_an_open_fault_is_the_same_alarm_or_clears(string end, bool staysOpen)
    {
        var run = FaultyRun.Of("nrel-5mw", 15, $"generator-speed:gain=0.95,from=20{end}");
        var farm = $"restart{end}";
        await Prepare(farm);

        await Send(farm, "T1", run, ..3900);
        await cluster.Restart();
        await Send(farm, "T1", run, 4100..);

        var alarm = Assert.Single((await Health(farm, "T1")).Alarms);
        Assert.Equal((Noon.AddSeconds(20), staysOpen), (alarm.RaisedAt, alarm.ClearedAt is null));
    }

    [Fact]
    public async Task Dispatch_leaves_out_a_stopped_turbine_caps_a_limited_one_and_keeps_one_with_a_faulty_sensor()
    {
        await Prepare("around");
        await Send("around", "T1", FaultyRun.Of("nrel-5mw", 15, "converter:offset=1000,from=20"), ..);
        await Send("around", "T2", FaultyRun.Of("nrel-5mw", 15, "pitch-actuator-1:dynamics=3.42/0.9,from=20"), ..);
        await Send("around", "T3", FaultyRun.Of("nrel-5mw", 15, "pitch-1:stuck,from=20"), ..);
        async Task<List<double>> References() =>
        [
            .. (await cluster.Farm("around")
            .Dispatch(new DispatchRequest { DemandKw = 9000, WindSpeedMs = 22, WindDirectionDeg = 0 }))
                .Turbines.Select(turbine => Math.Round(turbine.ReferenceKw / 100) * 100),
        ];

        Assert.Equal([0, 1200, 2000], await References());
        Assert.Equal(HealthStatus.Alarm, (await Health("around", "T1")).Status);

        await cluster.Farm("around")
            .RecordEvent(new() { Kind = EventKind.Started, Turbine = "T1", At = Noon.AddHours(1) });
        Assert.Equal([2000, 1200, 2000], await References());
        Assert.Equal(Noon.AddHours(1), Assert.Single((await Health("around", "T1")).Alarms).ClearedAt);
    }

    [Fact]
    public async Task Samples_far_past_the_records_are_refused()
    {
        await Prepare("ahead");
        var run = FaultyRun.Of("nrel-5mw", 15, "", seconds: 1);

        await Assert.ThrowsAsync<InvalidInputException>(() => Send("ahead", "T1", run, .., Noon.AddYears(1)));
    }

    private async Task Prepare(string farm)
    {
        var records = Steady(144, (Channel.WindSpeed, 12), (Channel.Power, 1900));
        await cluster.Import(farm, [new("T1", records), new("T2", records), new("T3", records)]);
        await cluster.Farm(farm).GetHealth();
    }

    private async Task<TurbineHealth> Health(string farm, string id) =>
        (await cluster.Farm(farm).GetHealth()).Turbines.Single(turbine => turbine.Id == id);

    private async Task Send(string farm, string id, FaultyRun run, Range range, DateTime? start = null)
    {
        var samples = run.Samples[range];
        var batch = new SampleBatch(
            new("nrel-5mw"), run.Design.StepSeconds, [.. samples.Select(s => s.Seconds)],
            [.. samples.Select(s => s.Signals)]);
        foreach (var packet in SamplePacket.Pack(batch, (start ?? Noon).UnixSeconds()))
        {
            await cluster.Intake(farm).Diagnose(id, packet);
        }
    }
}
