using System.Globalization;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Support;

/// <summary>A turbulent OpenFAST run, with six of ours over each of its figures.</summary>
internal sealed record OpenFastCase(
    string Name, double WindMs, double Power, double Moment, double Blade, double Edge, double Tower, double Side)
{
    /// <summary>OpenFAST's rotor-averaged wind along the shaft over the hub's, with tilt and a shear of 0.2.</summary>
    private const double RotorWindShare = 0.983;

    public static IEnumerable<OpenFastCase> Compare(string statisticsPath)
    {
        var lines = File.ReadLines(statisticsPath).Select(line => line.Split(',')).ToList();
        var runs =
            lines.Where(cells => cells[0].StartsWith("ntm", StringComparison.Ordinal)).GroupBy(cells => cells[0]);
        foreach (var run in runs)
        {
            double Theirs(string channel, string column) => double.Parse(
                run.Single(cells => cells[1] == channel)[Array.IndexOf(lines[0], column)],
                CultureInfo.InvariantCulture);
            var wind = WindCondition.FromReferenceIntensity(Theirs("RtVAvgxh", "mean") / RotorWindShare, 0.14);
            var ours = new RunBatch(Nrel5Mw.Design).Run(
                [.. Enumerable.Range(1, 6).Select(seed => new RunCase(wind, new PowerOrder.Unlimited(), seed))]);
            var points = Array.ConvertAll(ours, one => LoadPoint.Of(Nrel5Mw.Design, [one]));
            yield return new(
                run.Key,
                wind.MeanMs,
                points.Average(point => point.PowerKw) / Theirs("GenPwr", "mean"),
                ours.Average(one => one.RootMomentNm) / 1000 / Theirs("RootMyb1", "mean"),
                points.Average(point => point.BladeDelKnm) / Theirs("RootMyb1", "DEL_1Hz"),
                points.Average(point => point.EdgeDelKnm) / Theirs("RootMxb1", "DEL_1Hz"),
                points.Average(point => point.TowerDelKnm) / Theirs("TwrBsMyt", "DEL_1Hz"),
                points.Average(point => point.SideDelKnm) / Theirs("TwrBsMxt", "DEL_1Hz"));
        }
    }
}
