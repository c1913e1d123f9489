using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Loads;

public class LoadSurfaceTests
{
    private static readonly LoadSurfaceBuilder Builder = new(Nrel5Mw.Design, SurfaceGrid.Fine);

    /// <summary>
    /// If this fails after a change to the model, run <c>farmtwin load-surface</c> and raise the version.
    /// </summary>
    [Theory]
    [InlineData(7, 0.1)]
    [InlineData(16, 0.18)]
    public void The_shipped_surface_is_what_the_model_gives(double windMs, double intensity)
    {
        static LoadPoint[] Points(LoadNode node) => [node.InThinAir, .. node.ByShear, .. node.BySpeed, .. node.ByPitch];

        var shipped = LoadSurface.Reference.Rows.Single(row => row.WindMs == windMs)
            .Nodes.Single(node => node.ReferenceIntensity == intensity);
        var computed = Builder.Node(windMs, intensity);

        Assert.Equal(Points(computed).Length, Points(shipped).Length);
        Assert.All(Points(computed).Zip(Points(shipped)), pair =>
        {
            Near.Relative(pair.First.PowerKw, pair.Second.PowerKw, 0.002);
            Assert.Equal(pair.First.ThrustCoefficient, pair.Second.ThrustCoefficient, 0.001);
            Near.Relative(pair.First.BladeDelKnm, pair.Second.BladeDelKnm, 0.002);
            Near.Relative(pair.First.TowerDelKnm, pair.Second.TowerDelKnm, 0.002);
            Near.Relative(pair.First.EdgeDelKnm, pair.Second.EdgeDelKnm, 0.002);
            Near.Relative(pair.First.SideDelKnm, pair.Second.SideDelKnm, 0.002);
            Assert.Equal(pair.First.GearTorqueKnm, pair.Second.GearTorqueKnm, 1.0);
            Near.Relative(pair.First.BladePeakKnm, pair.Second.BladePeakKnm, 0.002);
        });
    }

    [Fact]
    public void Between_its_nodes_it_follows_a_direct_run_on_other_seeds()
    {
        var wind = WindCondition.FromReferenceIntensity(14.7, 0.125);
        var direct = Builder.Point(wind, new PowerOrder.Capped(3.1e6, DeratingMode.RotorSpeed), firstSeed: 101);
        var share = direct.PowerKw / LoadSurface.Reference.At(wind, 1, DeratingMode.RotorSpeed).PowerKw;

        var interpolated = LoadSurface.Reference.At(wind, share, DeratingMode.RotorSpeed);

        Near.Relative(direct.BladeDelKnm, interpolated.BladeDelKnm, 0.10);
        Near.Relative(direct.BladePeakKnm, interpolated.BladePeakKnm, 0.05);
        Near.Relative(direct.ThrustCoefficient, interpolated.ThrustCoefficient, 0.05);
    }

    [Fact]
    public void At_random_points_its_blade_load_is_within_a_tenth_of_direct_runs() =>
        Assert.All(ModelErrors.Surface(points: 12), error => Assert.InRange(error.Blade, -0.1, 0.1));

    [Fact]
    public void Any_condition_gives_finite_loads()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 5000; trial++)
        {
            var wind = new WindCondition(random.Next(80) * random.NextDouble(), random.Next(20) * random.NextDouble());
            var point = LoadSurface.Reference.At(
                wind, random.Next(3) * random.NextDouble(), (DeratingMode)random.Next(2));

            Assert.InRange(point.PowerKw, 0, 5010);
            Assert.InRange(point.BladeDelKnm + point.TowerDelKnm + point.BladePeakKnm, 0, 2e5);
        }
    }
}
