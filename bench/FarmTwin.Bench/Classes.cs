using FarmTwin.Core.Experiments;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Vibration;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>Operating classes, lost energy and gearbox vibration.</summary>
internal static class Classes
{
    private const int Recordings = 100;

    public static void Run()
    {
        foreach (var windMs in new[] { 7.5, 8.5, 10 })
        {
            var classes = new OperatingClasses();
            var time =
                Measured.Milliseconds(() => classes = new AnalyticTurbine(windMs).Classes(365 * 86_400, seed: 1));
            Console.WriteLine($"a year of seconds at {windMs} m/s, in {time / 1000:F1} s: {Describe(classes)}");
        }

        ShowRealFarms();
        ShowKnownLosses();
        foreach (var operating in new[] { OperatingClass.I, OperatingClass.II, OperatingClass.III })
        {
            ShowSeparation(operating);
        }
    }

    private static string Describe(OperatingClasses classes) =>
        $"{classes.Power}; {classes.Speed}; {string.Join(' ', classes.Shares.Select(one => $"{one.Share:P1}"))}; "
        + $"{classes.UsableMinutesADay} min";

    private static void ShowRealFarms()
    {
        var kelmarsh = Data.Scada("kelmarsh", "kelmarsh_01_2021.csv");
        var farms = new[] { Data.Scada("la-haute-borne", "*.csv.gz"), kelmarsh }
            .Select(records => InMemoryFarm.Fold(
                records, _ => new() { RatedPowerKw = 2050, RotorDiameterM = records == kelmarsh ? 92 : 82 }));
        var turbines = farms.SelectMany(farm => farm.Health().Turbines).ToList();
        turbines.ForEach(
            turbine => Console.WriteLine($"{turbine.Id}: {Describe(turbine.Classes)}\n  {turbine.Availability}"));

        var log = new StatusLog(Data.PathOf("kelmarsh/kelmarsh_01_2021_status.csv"));
        var records = kelmarsh.Values.Single();
        var categories = string.Join(", ", log.Hours(records).Select(one => $"{one.Key} {one.Value:F1}"));
        var windy = log.Hours([.. records.Where(one => one.Readings.WindMs >= 4)]).Values.Sum();
        Console.WriteLine($"its log's stops: {log.ShareInIdleClasses(records, turbines[^1].Classes):P1} in classes IV "
            + $"and V; of {records.Length / 6.0:F0} hours, {categories}; in a wind of 4 m/s or more, {windy:F1}");
    }

    private static void ShowKnownLosses()
    {
        var errors = Enumerable.Range(1, 10).Select(seed =>
        {
            var truth = new KnownLosses(seed);
            var found = InMemoryFarm.Health(truth.Records).Turbines[0].Availability;
            return new[]
            {
                found.StopsMwh / truth.StopsMwh - 1,
                found.CurtailmentMwh / truth.CurtailmentMwh - 1,
                found.UnderperformanceMwh / truth.UnderperformanceMwh - 1,
            };
        }).ToList();
        foreach (var (index, name) in "stops curtailment underperformance".Split(' ').Index())
        {
            var sorted = errors.Select(one => one[index]).Order().Select(error => $"{error:+0.0%;-0.0%}");
            Console.WriteLine($"{name} over the truth: {string.Join(' ', sorted)}");
        }
    }

    private static void ShowSeparation(OperatingClass operating)
    {
        List<VibrationAnalysis> Set(double spall, int firstSeed) =>
        [
            .. Enumerable.Range(firstSeed, Recordings).AsParallel().AsOrdered()
                .Select(new SimulatedGearbox(operating, spall).Record)
                .Select(one =>
                    VibrationAnalysis.Of("", SimulatedGearbox.Signal(one.Values, one.Rpm), PlanetaryStage.Paper)),
        ];
        static List<double> Fm0(List<VibrationAnalysis> set) => set.ConvertAll(one => one.Figures.Fm0);

        var healthy = Set(0, 1001);
        var separations = new[] { 1, 2, SimulatedGearbox.UsualSpall }
            .Select(spall => $"{spall}: {VibrationAnalysis.Separation(Fm0(healthy), Fm0(Set(spall, 2001))):F3}");
        Console.WriteLine(
            $"class {operating}: homogeneity {VibrationAnalysis.Homogeneity(healthy):F3}, separation by spall "
            + string.Join(", ", separations));
    }
}
