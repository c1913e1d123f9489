using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Yaml;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>The wakes' speed on the case that FLORIS was timed on, and their powers beside Horns Rev's.</summary>
internal static class Wakes
{
    public static void Run()
    {
        Speed("hub", new());
        Speed("3 × 3", new(OnGrid: true, ShearExponent: 0.12));
        HornsRev();
    }

    private static void Speed(string name, FlowOptions options)
    {
        const double DiameterM = 125.88;
        var type = TurbineFile.Read(
            Data.Open(Data.PathOf("nrel-5mw/floris_power_ct.csv")), FileSet.None, DiameterM, hubHeightM: 90);
        var turbines = Enumerable.Range(0, 100)
            .Select(i => new FlowTurbine("", i % 10 * 7 * DiameterM, i / 10 * 5 * DiameterM, type));
        var farm = new FlowFarm([.. turbines], options);
        var winds = Data.Rows("wakes/timing_10x10_gauss_hub_farm_power.csv")
            .ConvertAll(row => new WindCase(row.Number("ws_ms"), row.Number("wd_deg"), row.Number("ti_amb")));

        var times = Enumerable.Range(0, 31)
            .Select(_ => Measured.Milliseconds(() => winds.ForEach(wind => farm.Solve(wind))))
            .ToList();
        Console.WriteLine(
            $"100 turbines in {winds.Count} winds, {name}: {times.Median():F0} ms (the first time {times[0]:F0} ms)");
    }

    /// <summary>Columns of eight run from north to south, and the measurement is of the inner six of each.</summary>
    private static void HornsRev()
    {
        var curves = Data.Rows("wakes/hornsrev1_turbine.csv");
        WindTable Curve(string column) =>
            new([.. curves.Select(row => row.Number("ws_ms"))], [.. curves.Select(row => row.Number(column))]);

        var type = new TurbineCurves.Published(80, 70, 2000, Curve("power_kW").At, Curve("ct"));
        var turbines = Data.Rows("wakes/hornsrev1_layout.csv")
            .ConvertAll(row => new FlowTurbine("", row.Number("x_east_m"), row.Number("y_north_m"), type));
        var measured = File.ReadLines(Data.PathOf("wakes/Hornsrev1_WFdata_wd270_InnerRowMean.dat"))
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1][..5]);
        Console.WriteLine($"Horns Rev, measured: {string.Join(" ", measured)}");

        foreach (var model in new[] { WakeModel.Gauss, WakeModel.Jensen })
        {
            var farm = new FlowFarm([.. turbines], new(model, OnGrid: true));
            foreach (var scatterDeg in new[] { 0.01, 3, 5, 7 })
            {
                var rows = RowPowers(farm, scatterDeg).Select(powerKw => $"{powerKw / type.PowerKw(8):F3}");
                Console.WriteLine($"{model}, direction scattered by {scatterDeg:F0}°: {string.Join(" ", rows)}");
            }
        }
    }

    /// <summary>In a wind recorded as 270° ± 2.5°, whose true direction has a normal error.</summary>
    private static double[] RowPowers(FlowFarm farm, double scatterDeg)
    {
        const double StepDeg = 0.25;
        var rows = new double[10];
        for (var offDeg = -30 + StepDeg / 2; offDeg < 30; offDeg += StepDeg)
        {
            var share = StepDeg / 5 * (Normal.CDF(offDeg, scatterDeg, 2.5) - Normal.CDF(offDeg, scatterDeg, -2.5));
            foreach (var (row, flows) in farm.Solve(new(8, 270 + offDeg, 0.056)).Chunk(8).Index())
            {
                rows[row] += share * flows[1..^1].Average(flow => flow.PowerKw);
            }
        }

        return rows;
    }
}
