using System.Globalization;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Support;

/// <summary>The powers along the rows of two offshore farms, as measured and as a twin's plant gives them.</summary>
/// <param name="pathOf">Finds a file of the reference data.</param>
/// <param name="scatterDeg">Null for the default.</param>
internal sealed class MeasuredRows(Func<string, string> pathOf, double? scatterDeg = null)
{
    /// <summary>The measurements are of sectors of ± 2.5°.</summary>
    private static readonly double[] OffsetsDeg = [-2, -1, 0, 1, 2];

    /// <summary>The turbine at the head of each of Lillgrund's rows, and the diameters from one to the next.</summary>
    private static readonly Dictionary<string, (int First, double LineDeg, double Diameters)> LillgrundRows = new()
    {
        ["B"] = (15, 222, 4.3),
        ["D"] = (30, 222, 4.3),
        ["6"] = (3, 120, 3.3),
        ["4"] = (5, 120, 3.3),
    };

    public static double Rms(IEnumerable<(double Measured, double Modelled)> powers) =>
        Math.Sqrt(powers.Average(pair => Math.Pow(pair.Modelled - pair.Measured, 2)));

    /// <summary>At 8 m/s from 270°, over a free turbine's power. Each is the mean of a column's inner six.</summary>
    public List<(double Measured, double Modelled)> HornsRev()
    {
        var plant = HornsRevPlant();
        var wind = WindCondition.FromIntensity(8, 0.056);
        var freeKw = plant.Turbines[0].AvailableKw(wind);
        var measured = File.ReadLines(pathOf("wakes/Hornsrev1_WFdata_wd270_InnerRowMean.dat"))
            .Where(line => !line.StartsWith('#'))
            .Select(line => Number(line.Split(' ', StringSplitOptions.RemoveEmptyEntries)[1]));
        return [.. measured.Zip(PowersKw(plant, wind, 270).Chunk(8).Select(own => own[1..^1].Average() / freeKw))];
    }

    /// <summary>At 9 m/s along and beside four rows, over the power of each row's first turbine.</summary>
    /// <param name="isAlongOnly">Whether to leave out the winds that are 15° off the rows.</param>
    public List<(double Measured, double Modelled)> Lillgrund(bool isAlongOnly = false)
    {
        var plant = LillgrundPlant();
        var places = plant.Model.Turbines.Select(turbine => turbine.Asset.Position!).ToList();
        return
        [
            .. from cells in Cells("lillgrund/lillgrund_rows_9ms.csv")
               where cells[1] != ""
               group cells by (DirectionDeg: Number(cells[4]), Row: LillgrundRows[cells[5]]) into line
               where !isAlongOnly || line.Key.DirectionDeg == line.Key.Row.LineDeg
               let powersKw = PowersKw(plant, WindCondition.FromIntensity(9, 0.06), line.Key.DirectionDeg)
               let row = line.Key.Row
               let head = places[row.First - 1]
               from cells in line
               let distanceM = (Number(cells[0]) - 1) * row.Diameters * 92.6
               let place = new Position(
                   head.East - distanceM * double.SinPi(row.LineDeg / 180),
                   head.North - distanceM * double.CosPi(row.LineDeg / 180),
                   InDegrees: false)
               let turbine = places.FindIndex(other => other.DistanceM(place) < 60)
               select (Number(cells[1]), powersKw[turbine] / powersKw[row.First - 1]),
        ];
    }

    public FarmPlant HornsRevPlant() => Plant("wakes/hornsrev1_layout.csv", "wakes/hornsrev1_turbine.csv", 80, 70);

    public FarmPlant LillgrundPlant() =>
        Plant("lillgrund/lillgrund_layout.csv", "lillgrund/siemens_swt23_93_power_ct.csv", 92.6, 65);

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static double[] PowersKw(FarmPlant plant, WindCondition wind, double directionDeg)
    {
        var powersKw = new double[plant.Turbines.Length];
        foreach (var offsetDeg in OffsetsDeg)
        {
            plant.Aim(wind, directionDeg + offsetDeg);
            plant.Run(FarmPlant.Unlimited);
            for (var turbine = 0; turbine < powersKw.Length; turbine++)
            {
                powersKw[turbine] += plant.Duties[turbine].PowerKw / OffsetsDeg.Length;
            }
        }

        return powersKw;
    }

    private List<string[]> Cells(string name) =>
        [.. File.ReadLines(pathOf(name)).Skip(1).Select(line => line.Split(','))];

    private FarmPlant Plant(string layout, string curves, double diameterM, double hubHeightM)
    {
        var points = Cells(curves);
        WindTable Curve(int column) =>
            new([.. points.Select(cells => Number(cells[0]))], [.. points.Select(cells => Number(cells[column]))]);
        var type = new Asset { RotorDiameterM = diameterM, HubHeightM = hubHeightM, Curves = new(Curve(1), Curve(2)) };
        var turbines = Cells(layout).Select(cells => new ModelTurbine(
            cells[0], type.CompletedByCurves() with { Position = new(Number(cells[1]), Number(cells[2]), false) }));
        return new(new("rows", [.. turbines], new() { Dispatch = new() { DirectionScatterDeg = scatterDeg } }));
    }
}
