using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Experiments.Fdi;
using FarmTwin.Core.Sensing;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>
/// The 4.8 MW benchmark's time, the smallest faults that are found, accommodation, and individual pitch.
/// </summary>
internal static class FaultDiagnosis
{
    private const int Seeds = 6;

    private static readonly int[] WindsMs = [8, 13, 17];

    public static void Run()
    {
        var (seconds, megabytes, table) = Measured.Command("fdi-benchmark", "--suite", "4.8mw", "--runs", "100");
        Console.WriteLine($"{table}100 runs of 4,400 s: {seconds:F0} s, {megabytes:F0} MB at most");
        foreach (var id in new[] { 1, 2, 3, 5, 9 })
        {
            ShowSmallest(id);
        }

        ShowAccommodation("benchmark-4.8mw", "pitch-1:stuck=5", "pitch-2b:gain=1.2", "rotor-speed:stuck=1.4");
        ShowAccommodation("benchmark-4.8mw", "generator-speed:gain=0.9", "power:gain=1.1");
        ShowAccommodation(
            "nrel-5mw", "generator-speed:gain=0.95", "generator-speed:stuck", "pitch-1:stuck=1", "power:gain=1.1");
        ShowStops(
            "benchmark-4.8mw", "converter:offset=2000", "converter:offset=100", "pitch-actuator-2:dynamics=5.73/0.45");
        ShowStops("nrel-5mw", "converter:offset=1000", "pitch-actuator-2:stuck");
        ShowIndividualPitch();
    }

    /// <summary>
    /// By halving in the logarithm, the least size that 9 of 10 runs at 14 m/s detect within the fault's time.
    /// </summary>
    private static void ShowSmallest(int id)
    {
        var suite = FdiSuite.Thesis(14);
        var fault = suite.Faults[id - 1].Faults[0] with { FromSeconds = 20, ToSeconds = 45 };
        var sound = fault.Shape == FaultShape.Gain ? 1 : 0;
        double Size(double logShare) => double.Lerp(sound, fault.Size!.Value, Math.Exp(logShare));
        var missed = -10.0;
        var found = 0.0;
        for (var halving = 0; halving < 8; halving++)
        {
            var middle = (missed + found) / 2;
            var alone = suite with { Seconds = 45, Faults = [new("", null, null, fault with { Size = Size(middle) })] };
            var report = new FdiBenchmark(alone, new(), Runs: 10, Seed: 1, AirOff: 0.05).Run(_ => { }, default);
            (missed, found) = report.Faults[0].DetectedRuns >= 9 ? (missed, middle) : (middle, found);
        }

        Console.WriteLine($"smallest f{id}, {suite.Faults[id - 1].Name}: {Size(found):G6}");
    }

    private static void ShowAccommodation(string type, params string[] faults)
    {
        foreach (var fault in faults)
        {
            double Worst(Accommodation how) => (
                from windMs in WindsMs
                from seed in Enumerable.Range(1, Seeds)
                select FaultyRun.Of(type, windMs, $"{fault},from=20", seed: seed, accommodation: how).MeanPowerKw
                    / FaultyRun.Of(type, windMs, "", seed: seed).MeanPowerKw - 1).MaxBy(Math.Abs);
            Console.WriteLine($"{type}, {fault}: energy at worst {Worst(Accommodation.Full):0.00 %}, "
                + $"unaccommodated {Worst(Accommodation.None):0.00 %}");
        }
    }

    private static void ShowStops(string type, params string[] faults)
    {
        foreach (var fault in faults)
        {
            var runs = Enumerable.Range(1, Seeds).Select(seed => FaultyRun.Of(type, 17, $"{fault},from=20", seed: seed))
                .ToList();
            Console.WriteLine(
                $"{type}, {fault}: {runs.Count(run => run.HasStopped)} of {Seeds} stop; the highest speed is "
                + $"{runs.Max(run => run.HighestSpeedShare):0.0 %} of rated");
        }
    }

    private static void ShowIndividualPitch()
    {
        foreach (var windMs in new[] { 14, 17, 22 })
        {
            (double Blade, double Tower) Loads(
                ControllerKind kind, string fault = "", Accommodation how = Accommodation.Full)
            {
                var runs = Enumerable.Range(1, Seeds)
                    .Select(seed => FaultyRun.Of("nrel-5mw", windMs, fault, 600, seed, kind, how));
                var loads = runs.Select(run => (Blade: run.OncePerRevolutionKnm(), Tower: run.TowerLoadKnm)).ToList();
                return (loads.Average(load => load.Blade), loads.Average(load => load.Tower));
            }

            const string Encoder = "azimuth-encoder:bit-error=180";
            var collective = Loads(ControllerKind.Baseline);
            var individual = Loads(ControllerKind.Ipc);
            Console.WriteLine($"individual pitch at {windMs} m/s over collective: once a revolution "
                + $"{individual.Blade / collective.Blade:F2}; tower {individual.Tower / collective.Tower:F3}, "
                + "with an encoder "
                + $"fault {Loads(ControllerKind.Ipc, Encoder).Tower / collective.Tower:F3}, and left on through it "
                + $"{Loads(ControllerKind.Ipc, Encoder, Accommodation.None).Tower / collective.Tower:F3}");
        }
    }
}
