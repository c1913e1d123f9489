using System.Globalization;
using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Turbines;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>
/// The 5 MW turbine beside OpenFAST runs of your own, in the same TurbSim fields, free and capped at 3 MW. The folder
/// in FARMTWIN_OPENFAST_RUNS holds fields such as U12_s3.bts, and runs of 640 s such as U12_s3_speed60.outb.
/// </summary>
internal static class SameWind
{
    private const double FromSeconds = 40;
    private const double Seconds = 600;
    private const string Free = "free";

    private static readonly TurbineDesign Design = Nrel5Mw.Design;

    private static readonly Dictionary<string, PowerOrder> Orders = new()
    {
        [Free] = new PowerOrder.Unlimited(),
        ["speed60"] = new PowerOrder.Capped(3e6, DeratingMode.RotorSpeed),
        ["torque60"] = new PowerOrder.Capped(3e6, DeratingMode.Pitch),
    };

    private static readonly Load[] Loads =
    [
        new("RootMyb1", MinerSum.BladeSlope, SingleRun.RootKnm, point => point.BladeDelKnm),
        new("RootMxb1", MinerSum.BladeSlope, SingleRun.EdgeKnm, point => point.EdgeDelKnm),
        new("TwrBsMyt", MinerSum.TowerSlope, SingleRun.TowerKnm, point => point.TowerDelKnm),
        new("TwrBsMxt", MinerSum.TowerSlope, SingleRun.SideKnm, point => point.SideDelKnm),
    ];

    public static void Run()
    {
        var folder = Environment.GetEnvironmentVariable("FARMTWIN_OPENFAST_RUNS")
            ?? throw new InvalidOperationException("Set FARMTWIN_OPENFAST_RUNS to the folder of the runs.");
        var cases = Directory.GetFiles(folder, "U*_s*_*.outb").Select(Compare)
            .GroupBy(run => (run.WindMs, run.Mode))
            .OrderBy(same => same.Key)
            .Select(Pool)
            .ToList();
        Console.WriteLine($"ours over OpenFAST's: {string.Join(", ", Loads.Select(load => load.Channel))}");
        foreach (var one in cases)
        {
            Console.WriteLine($"{one.WindMs} m/s {one.Mode}: same wind {Ratios(one.Ours, one.Theirs)}; "
                + $"our own turbulence {Ratios(one.Generated, one.Theirs)}");
        }

        foreach (var mode in Orders.Keys.Except([Free]))
        {
            var theirs = Gains(cases, mode, one => one.Theirs);
            Console.WriteLine($"life with {mode} over life without: OpenFAST {Listed(theirs)}; "
                + $"same wind {Listed(Gains(cases, mode, one => one.Ours))}; "
                + $"our own turbulence {Listed(Gains(cases, mode, one => one.Generated))}");
        }
    }

    private static Case Compare(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path).Split('_');
        var grid = TurbSimFile.Read(Data.Open(Path.Combine(Path.GetDirectoryName(path)!, $"{name[0]}_{name[1]}.bts")));
        var wind = new RunWind(WindHistory.Steady(grid.MeanMs)) { Grid = grid };
        var ours = new TurbineRun(Design, wind, Orders[name[2]]).Samples(FromSeconds + Seconds)
            .Where(sample => sample.Seconds >= FromSeconds)
            .ToList();
        var theirs = RecordingReader.Read(Data.Open(path), [.. Loads.Select(load => load.Channel)]).From(FromSeconds);
        return new(
            grid.MeanMs,
            name[2],
            Array.ConvertAll(Loads, load => load.EquivalentKnm([.. ours.Select(load.OfSample)])),
            Array.ConvertAll(Loads, load => load.EquivalentKnm(theirs.Signals[load.Channel].Values)),
            []);
    }

    /// <summary>
    /// The seeds of one case together, and the same case in turbulence of our own, as the surface has it.
    /// </summary>
    private static Case Pool(IGrouping<(double WindMs, string Mode), Case> seeds)
    {
        double[] Pooled(Func<Case, double[]> of) =>
        [
            .. Loads.Select((load, i) =>
                Math.Pow(seeds.Average(one => Math.Pow(of(one)[i], load.Slope)), 1 / load.Slope)),
        ];

        var (windMs, mode) = seeds.Key;
        var generated = new LoadSurfaceBuilder(Design, SurfaceGrid.Fine)
            .Point(WindCondition.FromReferenceIntensity(windMs, 0.14), Orders[mode], firstSeed: 1);
        return new(
            windMs,
            mode,
            Pooled(one => one.Ours),
            Pooled(one => one.Theirs),
            [.. Loads.Select(one => one.OfPoint(generated))]);
    }

    /// <summary>Over a Rayleigh climate of 8.5 m/s. A wind without a capped run is taken to be below the cap.</summary>
    private static double[] Gains(List<Case> cases, string mode, Func<Case, double[]> of)
    {
        var free = cases.FindAll(one => one.Mode == Free);
        var capped =
            free.ConvertAll(one => cases.Find(other => (other.WindMs, other.Mode) == (one.WindMs, mode)) ?? one);
        double[] windsMs = [.. free.Select(one => one.WindMs)];
        double Damage(List<Case> byWind, int load) => new RayleighClimate(8.5).Bins()
            .Where(bin => Design.OperatesIn(bin.WindMs))
            .Sum(bin => bin.Probability * Math.Pow(
                Bracket.Find(windsMs, bin.WindMs).Of([.. byWind.Select(one => of(one)[load])]), Loads[load].Slope));

        return [.. Loads.Select((_, load) => Damage(free, load) / Damage(capped, load))];
    }

    private static string Ratios(double[] ours, double[] theirs) => Listed(ours.Zip(theirs, (a, b) => a / b));

    private static string Listed(IEnumerable<double> values) =>
        string.Join(' ', values.Select(value => value.ToString("F2", CultureInfo.InvariantCulture)));

    private sealed record Load(
        string Channel, double Slope, Func<TurbineSample, double> OfSample, Func<LoadPoint, double> OfPoint)
    {
        public double EquivalentKnm(double[] series) =>
            MinerSum.EquivalentLoad(MinerSum.OfSeries(series, Slope), Slope, Seconds);
    }

    /// <summary>The equivalent loads of one wind and mode, in the order of <see cref="Loads"/>.</summary>
    private sealed record Case(double WindMs, string Mode, double[] Ours, double[] Theirs, double[] Generated);
}
