using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Loads;

public class ControllerSurfaceTests
{
    private static readonly ControllerSetting Heavy = new(ControllerKind.MpcRul, 1);

    /// <summary>Blade loads lower by a tenth from 10 m/s up, and nothing else changed.</summary>
    private static readonly ControllerSurface Gentle = new(
        new(ControllerKind.Ipc),
        [
            .. Enumerable.Repeat(LoadPoint.Unchanged with { BladeDelKnm = 0.9 }, ControllerSurface.NodeCount)
                .Select(change => new ControllerNode(1, change, change)),
        ]);

    [Fact]
    public void Between_its_nodes_it_gives_the_loads_of_direct_runs_on_other_seeds()
    {
        // Only the four nodes around 15.5 m/s at a turbulence of 0.12.
        var nodes = Enumerable.Range(0, ControllerSurface.NodeCount).AsParallel().AsOrdered().Select(node =>
            node is 6 or 7 or 9 or 10 ? ControllerSurfaceBuilder.Node(Heavy, node) : ControllerNode.Unchanged);
        var surface = new ControllerSurface(Heavy, [.. nodes]);
        var wind = WindCondition.FromReferenceIntensity(15.5, 0.12);
        var runs = Enumerable.Range(101, 6)
            .Select(seed =>
                new RunCase(wind, new PowerOrder.Unlimited(), seed).Run(Nrel5Mw.Design, RunSetup.Of(Heavy), 600));

        var direct = LoadPoint.Of(Nrel5Mw.Design, [.. runs]);
        var found = surface.At(LoadSurface.Reference, wind, 1, DeratingMode.Pitch);

        Near.Relative(direct.PowerKw, found.PowerKw, 0.01);
        Near.Relative(direct.RotorSpeedRpm, found.RotorSpeedRpm, 0.01);
        Near.Relative(direct.BladePeakKnm, found.BladePeakKnm, 0.03);
        Near.Relative(direct.BladeDelKnm, found.BladeDelKnm, 0.1);
    }

    [Fact]
    public void A_controller_changes_the_damage_from_its_time_on_and_the_life_to_come()
    {
        var records = Samples.Steady(288, (Channel.WindSpeed, 16), (Channel.WindSpeedStd, 2), (Channel.Power, 2000));
        var asset = Samples.TwoMegawatts with { CommissionedAt = Samples.Start.AddDays(-8) };
        var windy = new FarmSettings { Site = new() { MeanWindMs = 15 } };
        (double Damage, double Rate) Blade(params FarmEvent[] events)
        {
            var life =
                InMemoryFarm.Fold(new() { ["T1"] = records }, _ => asset, windy, [Gentle], events).Turbines[0].Life!;
            return (life.Damage[WearModes.BladeRainflow], life.DamagePerYear[WearModes.BladeRainflow]);
        }

        FarmEvent From(double days) =>
            new()
            {
                Kind = EventKind.ControllerSet,
                Turbine = "T1",
                At = Samples.Start.AddDays(days),
                Controller =
                Gentle.Controller
            };

        var plain = Blade();
        var share = Math.Pow(0.9, 10);

        // Of ten days in service, the last two have records, and the others wear at the usual rate.
        var filledADay = plain.Rate / 365.25;
        var recordedADay = (plain.Damage - 8 * filledADay) / 2;
        foreach (var (day, filled, recorded) in new[] { (2, 0, 0), (1.5, 0, 0.5), (-3, 3, 2), (-8, 8, 2) })
        {
            var spared = (1 - share) * (filled * filledADay + recorded * recordedADay);
            Near.Relative(plain.Damage - spared, Blade(From(day)).Damage, 0.005);
            Near.Relative(plain.Rate * share, Blade(From(day)).Rate, 0.005);
        }

        Assert.Equal(plain, Blade(From(1), From(1) with { Controller = ControllerSetting.Baseline }));
    }
}
