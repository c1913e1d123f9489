using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Turbines;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>The dynamic turbine beside the published rotor and OpenFAST, and the load surface beside it.</summary>
internal static class TurbineAgainstOpenFast
{
    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    public static void Run()
    {
        var rotor = ModelErrors.Rotor(RotorTableFile.Read(Open("nrel-5mw/Cp_Ct_Cq.NREL5MW.txt"))).ToList();
        Console.WriteLine($"rotor at {rotor.Count} nodes: Cp within {rotor.Max(error => Math.Abs(error.Power)):F4}, "
            + $"Ct within {rotor.Max(error => Math.Abs(error.Thrust)):F4}");
        foreach (var row in Data.Rows("openfast/steady_sweep.csv"))
        {
            var run = SingleRun.Steady(Design, row.Number("ws_ms"));
            Console.WriteLine($"steady {row["ws_ms"]} m/s: "
                + $"power {Off(run.Average(SingleRun.PowerKw) / row.Number("GenPwr"))}, "
                + $"pitch {run.Average(SingleRun.PitchDeg) - row.Number("BldPitch1"):+0.00;-0.00}°, "
                + $"root moment {Off(run.Average(SingleRun.RootKnm) / row.Number("RootMyb1"))}");
        }

        foreach (var one in OpenFastCase.Compare(Data.PathOf("openfast/statistics.csv")))
        {
            Console.WriteLine($"{one.Name} at {one.WindMs:F1} m/s: power {Off(one.Power)}, root moment "
                + $"{Off(one.Moment)}, flapwise {Off(one.Blade)}, edgewise {Off(one.Edge)}, "
                + $"fore-aft {Off(one.Tower)}, side-side {Off(one.Side)}");
        }

        ShowSameWind();
        var surface = ModelErrors.Surface(points: 200).ToList();
        ShowSpread("blade", surface.ConvertAll(error => Math.Abs(error.Blade)));
        ShowSpread("tower", surface.ConvertAll(error => Math.Abs(error.Tower)));
    }

    private static void ShowSameWind()
    {
        (string Name, Func<TurbineSample, double> Ours, double Slope)[] channels =
        [
            ("GenPwr", SingleRun.PowerKw, 0),
            ("RotSpeed", SingleRun.Rpm, 0),
            ("BldPitch1", SingleRun.PitchDeg, 0),
            ("RootMyb1", SingleRun.RootKnm, MinerSum.BladeSlope),
            ("RootMxb1", SingleRun.EdgeKnm, MinerSum.BladeSlope),
            ("TwrBsMyt", SingleRun.TowerKnm, MinerSum.TowerSlope),
            ("TwrBsMxt", SingleRun.SideKnm, MinerSum.TowerSlope),
        ];
        var theirs =
            RecordingReader.Read(Open("openfast/hh_U12_s1.outb"), [.. channels.Select(one => one.Name)]).From(60);
        var run = SingleRun.Of(Design, WindFile.Read(Open("wind/hh_U12_s1.wnd")), 660);
        var samples = Array.ConvertAll(theirs.Seconds, seconds => run[(int)Math.Round(seconds / Design.StepSeconds)]);
        foreach (var (name, read, slope) in channels)
        {
            var a = samples.Select(read).ToArray();
            var b = theirs.Signals[name].Values;
            double? Del(double[] loads) =>
                slope == 0 ? null : FatigueReport.Of(theirs, new(name, null, loads), new(slope), 5, false).Del;
            Console.WriteLine($"hh_U12_s1 {name}, ours and OpenFAST's: mean {a.Mean():G4}, {b.Mean():G4}; deviation "
                + $"{a.StandardDeviation():G4}, {b.StandardDeviation():G4}; load {Del(a):F0}, {Del(b):F0}; "
                + $"correlation {Correlation.Pearson(a, b):F3}");
        }
    }

    private static void ShowSpread(string name, List<double> errors) => Console.WriteLine(
        $"surface at {errors.Count} points, {name} load: median {errors.Median():0.0 %}, worst {errors.Max():0.0 %}, "
        + $"{errors.Count(error => error > 0.1)} over 10 %");

    private static Formats.Tables.InputFile Open(string name) => Data.Open(Data.PathOf(name));

    private static string Off(double ratio) => $"{ratio - 1:+0.0 %;-0.0 %;0.0 %}";
}
