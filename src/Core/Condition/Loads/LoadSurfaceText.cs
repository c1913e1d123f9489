using System.Globalization;
using System.Text;

namespace FarmTwin.Core.Loads;

/// <summary>A load surface as CSV, one load point a line. It reads only what it wrote.</summary>
internal static class LoadSurfaceText
{
    public const string Header = "windMs,referenceIntensity,operation,"
        + "powerKw,thrustCoefficient,rotorSpeedRpm,pitchDeg,bladeDelKnm,towerDelKnm,bladePeakKnm,"
        + "edgeDelKnm,sideDelKnm,gearTorqueKnm,bearingTorqueKnm,powerStdKw\n";

    private const string Unlimited = "unlimited";
    private const string Parked = "parked";
    private const string BySpeed = "rotor-speed";
    private const string ByPitch = "pitch";
    private const string InThinAir = "thin-air";

    /// <summary>Transients are run in a steady wind, so their lines have this turbulence.</summary>
    private const double Steady = 0;

    private static readonly string[] ByShear =
        [.. LoadNode.Shears.Select(shear => string.Create(CultureInfo.InvariantCulture, $"shear-{shear}"))];

    private static readonly string[] Transients = ["start", "stop", "trip"];

    public static string Format(LoadSurface surface) => Header + string.Concat(surface.Rows.Select(Format));

    public static string Format(LoadRow row)
    {
        var text = new StringBuilder();
        void Append(double intensity, IEnumerable<(string Operation, LoadPoint Point)> points)
        {
            foreach (var (operation, point) in points)
            {
                text.Append(CultureInfo.InvariantCulture, $"{row.WindMs},{intensity},{operation},{Cells(point)}\n");
            }
        }

        Append(Steady, Transients.Zip(row.Transients));
        foreach (var node in row.Nodes)
        {
            Append(node.ReferenceIntensity,
            [
                (Unlimited, node.Unlimited),
                (Parked, node.Parked),
                .. node.BySpeed.Select(point => (BySpeed, point)),
                .. node.ByPitch.Select(point => (ByPitch, point)),
                .. ByShear.Zip(node.ByShear),
                (InThinAir, node.InThinAir),
            ]);
        }

        return text.ToString();
    }

    /// <summary>Whether every figure in some rows is a number.</summary>
    public static bool IsFinite(string rows) => rows.Split('\n', StringSplitOptions.RemoveEmptyEntries)
        .All(line => line.Split(',').Skip(3).All(cell => double.IsFinite(Number(cell))));

    public static LoadSurface Parse(string text) => new(
    [
        .. from line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
           let cells = line.Split(',')
           group cells by Number(cells[0]) into row
           select Row(row.Key, row.ToLookup(cells => Number(cells[1]))),
    ]);

    private static LoadRow Row(double windMs, ILookup<double, string[]> byIntensity) => new(
        windMs,
        [
            .. from node in byIntensity
               where node.Key != Steady
               let points = node.ToLookup(cells => cells[2], Point)
               select new LoadNode(
                   windMs,
                   node.Key,
                   points[Unlimited].Single(),
                   points[Parked].Single(),
                   [.. points[BySpeed]],
                   [.. points[ByPitch]],
                   [.. ByShear.Select(shear => points[shear].Single())],
                   points[InThinAir].Single()),
        ],
        [.. byIntensity[Steady].Select(Point)]);

    private static string Cells(in LoadPoint point) => string.Create(
        CultureInfo.InvariantCulture,
        $"{point.PowerKw:F1},{point.ThrustCoefficient:F4},{point.RotorSpeedRpm:F2},{point.PitchDeg:F2},"
        + $"{point.BladeDelKnm:F0},{point.TowerDelKnm:F0},{point.BladePeakKnm:F0},{point.EdgeDelKnm:F0},"
        + $"{point.SideDelKnm:F0},{point.GearTorqueKnm:F0},{point.BearingTorqueKnm:F0},{point.PowerStdKw:F1}");

    private static LoadPoint Point(string[] cells)
    {
        double At(int figure) => Number(cells[3 + figure]);

        return new(At(0), At(1), At(2), At(3), At(4), At(5), At(6), At(7), At(8), At(9), At(10), At(11));
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
