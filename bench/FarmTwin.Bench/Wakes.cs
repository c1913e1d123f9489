using FarmTwin.Core.Planning;
using FarmTwin.Core.Wakes;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Yaml;
using FarmTwin.Tests.Support;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>The wakes' speed on the case that FLORIS was timed on, and their powers beside two real farms'.</summary>
internal static class Wakes
{
    public static void Run()
    {
        Rows();
        Speed("hub", new());
        Speed("3 × 3", new(OnGrid: true, ShearExponent: 0.12));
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

    private static void Rows()
    {
        foreach (var scatterDeg in new[] { 0, 4, 5, 6, 7, 8 })
        {
            var rows = new MeasuredRows(Data.PathOf, scatterDeg);
            Console.WriteLine($"Scatter {scatterDeg}°: RMS {MeasuredRows.Rms(rows.HornsRev()):F3} at Horns Rev and "
                + $"{MeasuredRows.Rms(rows.Lillgrund()):F3} at Lillgrund "
                + $"({MeasuredRows.Rms(rows.Lillgrund(isAlongOnly: true)):F3} along its rows); wake loss at 8 m/s "
                + $"{Loss(rows.HornsRevPlant()):P1} and {Loss(rows.LillgrundPlant()):P1}");
            Console.WriteLine($"  Horns Rev: {string.Join(" ", rows.HornsRev().Select(row => $"{row.Modelled:F2}"))}");
        }
    }

    /// <summary>A scatter that moved wakes and did not change them would leave this as it is.</summary>
    private static double Loss(FarmPlant plant)
    {
        var wind = WindCondition.FromIntensity(8, 0.06);
        var meanKw = Enumerable.Range(0, 360).Average(directionDeg =>
        {
            plant.Aim(wind, directionDeg);
            return plant.Run(FarmPlant.Unlimited) / plant.Turbines.Length;
        });
        return 1 - meanKw / plant.Turbines[0].AvailableKw(wind);
    }
}
