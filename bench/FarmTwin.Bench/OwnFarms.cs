using FarmTwin.Core.Assets;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Life;
using FarmTwin.Formats.Layouts;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>How well calibrated twins reproduce their own farms, and how long calibration takes.</summary>
internal static class OwnFarms
{
    public static void Run()
    {
        var kelmarsh = Data.Scada("kelmarsh", "*.xlsx");
        var autumn = Data.Scada("la-haute-borne", "*.csv.gz");
        var lhb = Layout("la-haute-borne_asset_table.csv");
        var six = Layout("Kelmarsh_WT_Static.xlsx");
        Show("Kelmarsh", new(kelmarsh, six), new(2020, 7, 1));
        Show("La Haute Borne", new(autumn, lhb), new(2017, 10, 1));

        // Nothing was chosen on the spring's records.
        var spring = Data.Scada("la-haute-borne-spring", "*.csv.gz");
        Show("La Haute Borne in spring", new(spring, lhb), split: null);
        var both = autumn.ToDictionary(own => own.Key, own => spring[own.Key].Concat(own.Value).ToArray());
        Print("Autumn from spring", new Calibrated(both, lhb).Tested(new(2017, 8, 1)));
        Print("Kelmarsh without positions", new Calibrated(kelmarsh, Unplaced(six)).Tested());
        Print("La Haute Borne without positions", new Calibrated(autumn, Unplaced(lhb)).Tested());
        Known();
    }

    private static Layout Layout(string name) => LayoutReader.Read(Data.Open(Data.PathOf($"layouts/{name}")));

    private static Layout Unplaced(Layout layout) =>
        new([.. layout.Entries.Select(entry => entry with { Asset = entry.Asset with { Position = null } })]);

    private static void Show(string name, Calibrated twin, DateOnly? split)
    {
        Print(name, twin.Tested());
        if (split is not null)
        {
            Print($"{name} from {split:O}", twin.Tested(split));
        }

        var plan = twin.Plan("horizonYears: 1\nstrategies: [{kind: none}]");
        var turbines = twin.Folded.Health().Turbines.Zip(Scenarios.Run(plan).Strategies[0].Turbines).ToList();
        var powers = turbines.Select(one => one.Second.EnergyMwh / one.First.EnergyMwh * one.First.Records / 52_596);
        var lives = turbines.Select(one => one.Second.RulYears / one.First.Lives().Min(own => own.Life.RulYears!.P50));
        Console.WriteLine($"  A study's power {Percents(powers)}, life {Percents(lives)}");
        foreach (var mode in WearModes.All)
        {
            var factors = plan.Farm.Turbines.Select(turbine => turbine.WearFactor[mode]).ToList();
            Console.WriteLine($"  Health's wear over the plant's, {mode}: {factors.Min():F2}–{factors.Max():F2}");
        }

        Console.WriteLine($"  Calibration takes {Measured.Milliseconds(() => twin.Calibration()):F0} ms");
    }

    private static string Percents(IEnumerable<double> ratios) =>
        string.Join(" ", ratios.Select(ratio => $"{100 * (ratio - 1):F1}"));

    private static void Print(string name, BacktestReport report) => Console.WriteLine(
        $"{name}: north {report.NorthOffsetDeg}°, scatter {report.DirectionScatterDeg}°; farm "
        + $"{report.EnergyErrorPercent} % ({string.Join(" ", report.Turbines.Select(one => one.ErrorPercent))}), with "
        + $"outages {report.ErrorWithOutagesPercent} % "
        + $"({string.Join(" ", report.Turbines.Select(one => one.ErrorWithOutagesPercent))}); pattern "
        + $"{report.WakePatternRms} against {report.NoWakePatternRms}");

    private static void Known()
    {
        foreach (var seed in Enumerable.Range(11, 8))
        {
            var farm = new KnownFarm(NorthOffsetDeg: 47 * seed % 360 - 180, ScatterDeg: 2 + seed % 4 * 2, Seed: seed);
            var found = new Calibrated(farm.Records(), KnownFarm.Layout).Calibration();
            var errors =
                from degrees in Enumerable.Range(0, 36).Select(sector => 10.0 * sector)
                let ratios = Enumerable.Range(0, 6)
                    .Select(i => found.Turbines[$"T{i + 1}"].SpeedUp!.At(degrees) / KnownFarm.SpeedUp(i, degrees))
                    .ToList()
                from ratio in ratios
                select Math.Pow(ratio / ratios.Average() - 1, 2);
            Console.WriteLine($"Known farm: north {found.NorthOffsetDeg} for {farm.NorthOffsetDeg}, scatter "
                + $"{found.ScatterDeg} for {farm.ScatterDeg}, speed-ups off by {Math.Sqrt(errors.Average()):P1} RMS");
        }
    }
}
