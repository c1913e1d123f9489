using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Grains.Interfaces;
using static FarmTwin.Tests.Support.Samples;

namespace FarmTwin.Tests.Grains;

public class MeasuredLoadTests(TwoSilos cluster) : IClassFixture<TwoSilos>
{
    private const double Step = 0.25;

    private static readonly ScadaRecord[] Records =
        Steady(144 * 8, (Channel.WindSpeed, 12), (Channel.WindSpeedStd, 1.8), (Channel.Power, 1900));

    [Fact]
    public async Task Loads_replace_the_estimate_for_just_their_time_and_can_be_withdrawn()
    {
        var before = await Prepare("replaced");
        await cluster.Farm("replaced").SetSettings(new() { Design = new() { TowerLoadKnm = 5000 } });

        // Two days of a range of 10,000 kN·m at 2 Hz do 2 × 2⁴ times the design's damage of that time.
        var loads = Enumerable.Range(0, 2 * 86_400 * 4).Select(k => k % 2 * 10_000.0).ToArray();
        await Send("replaced", Start.AddDays(1.5), loads);
        var after = await Health("replaced");

        Near.Relative(0.75 * before.Tower.Damage!.Value + 32 * 2 / (20 * 365.25), after.Tower.Damage, 1e-4);
        Assert.Equal((0.25, 1), (after.Tower.MeasuredShare, after.Tower.ObservedShare));
        Assert.Equal(TwoSilos.Json(before.Blade), TwoSilos.Json(after.Blade));

        await Send("replaced", Start.AddDays(1.5), loads, withdraw: true);
        Assert.Equal(TwoSilos.Json(before), TwoSilos.Json(await Health("replaced")));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public async Task Order_batching_overlaps_corrections_and_restarts_do_not_change_health(int seed)
    {
        // A slow swing over days, whose cycle only a carried residue can close.
        var random = new Random(seed);
        double[] loads =
            [.. Enumerable.Range(0, 1_900_000).Select(k => 1500 * Math.Sin(k / 200_000.0) + 50 * random.Next(8))];
        var whole = $"whole-{seed}";
        var pieces = $"pieces-{seed}";
        var start = Start.AddHours(3.3);
        await Prepare(whole);
        await Prepare(pieces);
        await Send(whole, start, loads, LoadKind.Blade);

        int[] cuts = [0, .. Enumerable.Range(0, 5).Select(_ => random.Next(loads.Length)).Order(), loads.Length];
        var ranges = cuts.Zip(cuts[1..], (from, to) => Math.Max(0, from - random.Next(3))..to).ToArray();
        random.Shuffle(ranges);
        await Send(pieces, start.AddDays(2), [.. loads[..9000].Select(load => 2 * load)], LoadKind.Blade);
        foreach (var range in ranges.Append(ranges[0]))
        {
            await Send(pieces, start.AddSeconds(range.Start.Value * Step), loads[range], LoadKind.Blade);
            await Health(pieces);
            await cluster.Restart();
        }

        Assert.Equal(TwoSilos.Json(await Health(whole)), TwoSilos.Json(await Health(pieces)));
    }

    [Fact]
    public async Task A_cycle_that_spans_batches_and_days_counts_whole()
    {
        await Prepare("span");
        await cluster.Farm("span").SetSettings(new() { Design = new() { TowerLoadKnm = 1 } });
        var before = await Health("span");

        await Send("span", Start.AddDays(1), [0, 1000]);
        await cluster.Restart();
        await Send("span", Start.AddDays(7), [9000, 10_000, 0]);

        var added = (await Health("span")).Tower.Damage - before.Tower.Damage;
        Near.Relative(1e16 / (20 * 365.25 * 86_400), added, 1e-5);
    }

    /// <summary>The generic scaling and the dynamic model's own are two separate routes to the same turbine.</summary>
    [Fact]
    public async Task A_scaled_turbines_simulated_loads_do_about_the_estimated_damage()
    {
        var design = new TurbineSpec("t", 2000, 90) { RatedSpeedRpm = 15.6 }.ToDesign();
        var run =
            new TurbineRun(design, RunWind.Of(design, new WindCondition(12, 1.8), 600, 1), new PowerOrder.Unlimited());
        var samples = run.Samples(599.99 - design.StepSeconds).ToList();
        await cluster.Import("simulated", [new("T1", Records[..1])]);
        var estimated = await Health("simulated");

        await Send(
            "simulated", Start, [.. samples.Select(SingleRun.RootKnm)], LoadKind.Blade, step: design.StepSeconds);
        await Send("simulated", Start, [.. samples.Select(SingleRun.TowerKnm)], step: design.StepSeconds);
        await Send(
            "simulated", Start, [.. samples.Select(SingleRun.EdgeKnm)], LoadKind.Edgewise, step: design.StepSeconds);
        await Send(
            "simulated", Start, [.. samples.Select(SingleRun.SideKnm)], LoadKind.SideSide, step: design.StepSeconds);
        await Send(
            "simulated", Start, [.. samples.Select(SingleRun.TorqueKnm)], LoadKind.Torque, step: design.StepSeconds);
        var measured = await Health("simulated");

        double LoadRatio(Func<TurbineHealth, ModelLife> model, double slope) =>
            Math.Pow(model(measured).Damage / model(estimated).Damage, 1 / slope);
        Assert.InRange(measured.Blade.MeasuredShare!.Value, 0.999, 1);
        Assert.InRange(LoadRatio(health => health.Blade.Models[0], 10), 0.85, 1.15);
        Assert.InRange(LoadRatio(health => health.Blade.Models[1], 2.1), 0.9, 1.1);
        Assert.InRange(LoadRatio(health => health.Tower.Models[0], 4), 0.8, 1.2);
        Assert.InRange(LoadRatio(health => health.Tower.Models[1], 4), 0.6, 1.4);
        Assert.InRange(LoadRatio(health => health.Drivetrain.Models[0], 6.6), 0.9, 1.1);
        Assert.InRange(LoadRatio(health => health.Drivetrain.Models[1], 10.0 / 3), 0.9, 1.1);
        Assert.InRange(LoadRatio(health => health.Blade.Models[2], 10), 0.95, 1.05);
    }

    [Fact]
    public async Task A_torque_wears_gears_and_bearings_by_its_level_to_their_slopes()
    {
        async Task<ComponentLife> Under(string farm, double knm)
        {
            await cluster.Import(farm, [new("T1", Records[..1])]);
            await Send(farm, Start, [.. Enumerable.Range(0, 2400).Select(k => knm + k % 2)], LoadKind.Torque);
            return (await Health(farm)).Drivetrain;
        }

        var light = await Under("light", 1000);
        var heavy = await Under("twice", 2000);

        Near.Relative(Math.Pow(2, 6.6), heavy.Models[0].Damage / light.Models[0].Damage, 0.02);
        Near.Relative(Math.Pow(2, 10.0 / 3), heavy.Models[1].Damage / light.Models[1].Damage, 0.01);
    }

    [Fact]
    public async Task One_severe_recording_counts_in_full_and_does_not_rewrite_the_other_years()
    {
        var before = await Prepare("severe");
        await cluster.Farm("severe").SetSettings(new() { Design = new() { TowerLoadKnm = 5000 } });

        // Ten minutes at 2 Hz and five times the design load do 2 × 5⁴ times the design's damage of that time.
        await Send("severe", Start.AddDays(1), [.. Enumerable.Range(0, 2400).Select(k => k % 2 * 25_000.0)]);
        var after = await Health("severe");

        Near.Relative(1250.0 / (20 * 365.25 * 144), after.Tower.Damage - before.Tower.Damage, 0.01);
        Near.Relative(before.Tower.RulYears!.P50, after.Tower.RulYears!.P50, 0.01);
    }

    [Fact]
    public async Task A_dead_channel_that_nobody_asked_for_is_left_out_with_a_notice()
    {
        await Prepare("dead");
        LoadPacket Packet(LoadKind kind, double[] loads) =>
            LoadPacket.Pack(new(kind, $"{kind}", true, LoadBatch.Cut(Start, [0, Step], loads)) { IsOptional = true });

        var receipt = await cluster.Intake("dead")
            .ImportLoads("T1", [Packet(LoadKind.Tower, [0, 9000]), Packet(LoadKind.Torque, [0, 0])], withdraw: false);

        Assert.Equal(LoadKind.Tower, Assert.Single(receipt.Loads).Load);
        Assert.Contains("Torque never changes", receipt.Notices[0]);
        Assert.Equal(0, (await Health("dead")).Drivetrain.MeasuredShare);
    }

    [Theory]
    [InlineData(0, 3e7, "`unit`")]
    [InlineData(0, 20, "`unit`")]
    [InlineData(800, 9000, "Check `start`")]
    public async Task Loads_that_cannot_be_the_turbines_are_refused(int day, double peak, string message)
    {
        var before = await Prepare("refused");

        var refusal =
            await Assert.ThrowsAsync<InvalidInputException>(() => Send("refused", Start.AddDays(day), [0, peak]));

        Assert.Contains(message, refusal.Message);
        Assert.Equal(TwoSilos.Json(before), TwoSilos.Json(await Health("refused")));
    }

    [Theory]
    [InlineData(5000, false)]
    [InlineData(15_000, true)]
    public async Task Loads_of_over_twice_the_design_load_come_with_a_notice(double rangeKnm, bool isNoticed)
    {
        await Prepare("heavy");
        await cluster.Farm("heavy").SetSettings(new() { Design = new() { TowerLoadKnm = 5000 } });

        var receipt = await Send("heavy", Start, [.. Enumerable.Range(0, 400).Select(k => k % 2 * rangeKnm)]);

        Assert.Equal(isNoticed, receipt.Notices.Any(notice => notice.Contains("times the design load")));
    }

    private async Task<TurbineHealth> Prepare(string farm)
    {
        await cluster.Import(farm, [new("T1", Records)]);
        return await Health(farm);
    }

    private async Task<TurbineHealth> Health(string farm) => (await cluster.Farm(farm).GetHealth()).Turbines[0];

    private Task<LoadReceipt> Send(
        string farm,
        DateTime start,
        double[] loads,
        LoadKind kind = LoadKind.Tower,
        bool withdraw = false,
        double step = Step)
    {
        var days = LoadBatch.Cut(start, [.. loads.Select((_, k) => k * step)], loads);
        return cluster.Intake(farm).ImportLoads("T1", [LoadPacket.Pack(new(kind, "M", false, days))], withdraw);
    }
}
