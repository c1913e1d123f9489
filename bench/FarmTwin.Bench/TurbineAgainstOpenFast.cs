using System.Diagnostics;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Bench;

/// <summary>The dynamic turbine beside OpenFAST's results, and its speed.</summary>
internal static class TurbineAgainstOpenFast
{
    /// <summary>OpenFAST's rotor-averaged wind along the shaft over the hub's, with tilt and a shear of 0.2.</summary>
    private const double RotorWindShare = 0.983;

    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    public static void Run()
    {
        foreach (var row in Data.Rows("openfast/steady_sweep.csv"))
        {
            var inflow = new RotorInflow(Design, new(row.Number("ws_ms"), 0), RotorInflow.NormalShearExponent, null);
            var run = new TurbineRun(Design, inflow, new PowerOrder.Unlimited()).Samples(100).ToList();
            var pitchDeg = double.RadiansToDegrees(run.Average(sample => sample.State.Blade1.Pitch.Position));
            Console.WriteLine($"steady {row["ws_ms"]} m/s: "
                + $"power {Off(run.Average(sample => sample.PowerW) / 1000, row.Number("GenPwr"))}, "
                + $"pitch {pitchDeg - row.Number("BldPitch1"):+0.00;-0.00}°, "
                + $"root moment {Off(run.Average(s => s.Loads.RootMomentNm.First) / 1000, row.Number("RootMyb1"))}");
        }

        var cases = Data.Rows("openfast/statistics.csv")
            .Where(row => row["case"].StartsWith("ntm", StringComparison.Ordinal));
        foreach (var channels in cases.GroupBy(row => row["case"]))
        {
            double Theirs(string channel, string column) =>
                channels.Single(row => row["channel"] == channel).Number(column);

            var wind = WindCondition.FromReferenceIntensity(Theirs("RtVAvgxh", "mean") / RotorWindShare, 0.14);
            var clock = Stopwatch.StartNew();
            var ours = new LoadSurfaceBuilder(Design).Point(wind, new PowerOrder.Unlimited(), firstSeed: 1);
            Console.WriteLine($"{channels.Key}: power {Off(ours.PowerKw, Theirs("GenPwr", "mean"))}, "
                + $"blade load {Off(ours.BladeDelKnm, Theirs("RootMyb1", "DEL_1Hz"))}, "
                + $"tower load {Off(ours.TowerDelKnm, Theirs("TwrBsMyt", "DEL_1Hz"))}; "
                + $"six runs in {clock.ElapsedMilliseconds} ms");
        }
    }

    private static string Off(double ours, double theirs) => $"{ours / theirs - 1:+0.0 %;-0.0 %;0.0 %}";
}
