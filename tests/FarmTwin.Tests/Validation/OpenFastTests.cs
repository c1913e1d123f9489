using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Turbines;
using MathNet.Numerics.Statistics;
using static FarmTwin.Tests.Support.SingleRun;

namespace FarmTwin.Tests.Validation;

public class OpenFastTests
{
    [Fact]
    public void The_computed_rotor_matches_the_published_table_where_the_turbine_operates()
    {
        var errors =
            ModelErrors.Rotor(RotorTableFile.Read(ReferenceData.Open("nrel-5mw/Cp_Ct_Cq.NREL5MW.txt"))).ToList();

        Assert.InRange(errors.Count, 20, 200);
        Assert.All(errors, error => Assert.True(Math.Abs(error.Power) < 0.02 && Math.Abs(error.Thrust) < 0.03));
    }

    [Fact]
    public void Steady_runs_match_from_6_ms_up()
    {
        var sweep = ReferenceData.Numbers("openfast/steady_sweep.csv").FindAll(row => row["ws_ms"] >= 6);

        Assert.Equal(15, sweep.Count);
        Assert.All(sweep, row =>
        {
            var run = Steady(Nrel5Mw.Design, row["ws_ms"]);
            Near.Relative(row["GenPwr"], run.Average(PowerKw), 0.07);
            Assert.Equal(row["BldPitch1"], run.Average(PitchDeg), 1.5);
            Near.Relative(row["RootMyb1"], run.Average(RootKnm), 0.10);
        });
    }

    [Fact]
    public void Six_turbulent_seeds_match_each_case()
    {
        var cases = OpenFastCase.Compare(ReferenceData.PathOf("openfast/statistics.csv")).ToList();

        Assert.Equal(5, cases.Count);
        Assert.All(cases, one =>
        {
            Assert.InRange(one.Power, 0.9, 1.1);
            Assert.InRange(one.Moment, 0.9, 1.1);
            Assert.InRange(one.Blade, 0.8, 1.2);
            Assert.InRange(one.Edge, 0.95, 1.05);
            Assert.InRange(one.Tower, 0.7, 1.3);
        });

        // Each case is one seed, so the closer limits hold for their mean.
        Assert.InRange(cases.Average(one => one.Blade), 0.9, 1.1);
        Assert.InRange(cases.Average(one => one.Tower), 0.85, 1.15);
        Assert.InRange(cases.Average(one => one.Side), 0.7, 1.3);
    }

    [Theory]
    [InlineData("trip", 160_065)]
    [InlineData("stop", 72_733)]
    public void A_trip_and_a_stop_swing_the_tower_as_far_as_in_OpenFAST(string kind, double rangeKnm)
    {
        var free = new RunPlan(new PowerOrder.Unlimited());
        var plan = kind == "trip" ? free with { TripAt = 2 } : free with { StopAt = 2 };

        var run = Of(Nrel5Mw.Design, WindHistory.Steady(12), 47, plan);

        Near.Relative(rangeKnm, run.Max(TowerKnm) - run.Min(TowerKnm), 0.2);
    }

    [Fact]
    public void In_the_same_wind_the_four_equivalent_loads_are_OpenFASTs()
    {
        var run = Of(Nrel5Mw.Design, WindFile.Read(ReferenceData.Open("wind/hh_U12_s1.wnd")), 660)[2400..];
        double Knm(Func<TurbineSample, double> load, double slope) =>
            MinerSum.EquivalentLoad(MinerSum.OfSeries([.. run.Select(load)], slope), slope, 600);

        Near.Relative(7084.69, Knm(RootKnm, 10), 0.10);
        Near.Relative(6383.24, Knm(EdgeKnm, 10), 0.05);
        Near.Relative(41_753.5, Knm(TowerKnm, 4), 0.15);
        Near.Relative(7162.07, Knm(SideKnm, 4), 0.30);
    }

    /// <summary>OpenFAST gives 2,716 kN·m side-side for an idling rotor in one TurbSim field of this wind.</summary>
    [Fact]
    public void A_parked_turbine_sways_far_less_than_a_running_one()
    {
        var parked = LoadSurface.Reference.At(WindCondition.FromReferenceIntensity(13, 0.14), 0, default);

        Assert.InRange(parked.SideDelKnm, 2716 / 3.0, 2716 * 1.5);
    }

    [Fact]
    public void In_the_same_wind_power_and_pitch_follow_OpenFASTs()
    {
        var theirs =
            RecordingReader.Read(ReferenceData.Open("openfast/hh_U12_s1.outb"), "GenPwr", "BldPitch1").From(60);
        var run = Of(Nrel5Mw.Design, WindFile.Read(ReferenceData.Open("wind/hh_U12_s1.wnd")), 660);
        var ours = theirs.Seconds.Select(seconds => run[(int)Math.Round(seconds * 40)]).ToList();

        Near.Relative(4201.44, ours.Average(PowerKw), 0.03);
        Assert.InRange(Correlation.Pearson(ours.Select(PowerKw), theirs.Signals["GenPwr"].Values), 0.95, 1);
        Assert.InRange(Correlation.Pearson(ours.Select(PitchDeg), theirs.Signals["BldPitch1"].Values), 0.95, 1);
    }

    [Fact]
    public void Fatigue_gives_the_published_loads_from_the_binary_files()
    {
        var rows = File.ReadLines(ReferenceData.PathOf("openfast/statistics.csv")).Skip(1)
            .Select(line => line.Split(','))
            .Where(cells => cells[^1] != "" && File.Exists(ReferenceData.PathOf($"openfast/{cells[0]}.outb")))
            .ToList();

        Assert.Equal(32, rows.Count);
        Assert.All(rows, cells =>
        {
            var recording = RecordingReader.Read(ReferenceData.Open($"openfast/{cells[0]}.outb"), cells[1]).From(60);
            var load = recording.Signals[cells[1]];
            var report = FatigueReport.Of(recording, load, new(ReferenceData.Number(cells[^2])), 5, withCycles: false);
            Assert.Equal(cells[2], report.Unit);
            Near.Relative(ReferenceData.Number(cells[^1]), report.Del, 0.001);
        });
    }
}
