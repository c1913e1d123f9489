using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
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
        await Send(whole, start, loads, Component.Blade);

        int[] cuts = [0, .. Enumerable.Range(0, 5).Select(_ => random.Next(loads.Length)).Order(), loads.Length];
        var ranges = cuts.Zip(cuts[1..], (from, to) => Math.Max(0, from - random.Next(3))..to).ToArray();
        random.Shuffle(ranges);
        await Send(pieces, start.AddDays(2), [.. loads[..9000].Select(load => 2 * load)], Component.Blade);
        foreach (var range in ranges.Append(ranges[0]))
        {
            await Send(pieces, start.AddSeconds(range.Start.Value * Step), loads[range], Component.Blade);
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
            "simulated", Start, [.. samples.Select(SingleRun.RootKnm)], Component.Blade, step: design.StepSeconds);
        await Send("simulated", Start, [.. samples.Select(SingleRun.TowerKnm)], step: design.StepSeconds);
        var measured = await Health("simulated");

        double LoadRatio(Func<TurbineHealth, ModelLife> model, double slope) =>
            Math.Pow(model(measured).Damage / model(estimated).Damage, 1 / slope);
        Assert.InRange(measured.Blade.MeasuredShare!.Value, 0.999, 1);
        Assert.InRange(LoadRatio(health => health.Blade.Models[0], 10), 0.85, 1.15);
        Assert.InRange(LoadRatio(health => health.Blade.Models[1], 2.1), 0.9, 1.1);
        Assert.InRange(LoadRatio(health => health.Tower.Models[0], 4), 0.8, 1.2);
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
        Component part = Component.Tower,
        bool withdraw = false,
        double step = Step)
    {
        var days = LoadBatch.Cut(start, [.. loads.Select((_, k) => k * step)], loads);
        return cluster.Intake(farm).ImportLoads("T1", [LoadPacket.Pack(new(part, "M", false, days))], withdraw);
    }
}
