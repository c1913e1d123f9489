using System.Globalization;
using System.Text;

namespace FarmTwin.Core.Loads;

/// <summary>A load surface as CSV, one load point a line. It reads only what it wrote.</summary>
internal static class LoadSurfaceText
{
    private const string Header = "windMs,referenceIntensity,operation,"
        + "powerKw,thrustCoefficient,rotorSpeedRpm,pitchDeg,bladeDelKnm,towerDelKnm,bladePeakKnm";

    private const string Unlimited = "unlimited";
    private const string Parked = "parked";
    private const string BySpeed = "rotor-speed";
    private const string ByPitch = "pitch";

    public static string Format(LoadSurface surface)
    {
        var text = new StringBuilder(Header).Append('\n');
        foreach (var node in surface.Nodes)
        {
            void Append(string operation, params IEnumerable<LoadPoint> points)
            {
                foreach (var (power, thrust, speed, pitch, blade, tower, peak) in points)
                {
                    text.Append(CultureInfo.InvariantCulture, $"{node.WindMs},{node.ReferenceIntensity},{operation},")
                        .Append(CultureInfo.InvariantCulture, $"{power:F1},{thrust:F4},{speed:F2},{pitch:F2},")
                        .Append(CultureInfo.InvariantCulture, $"{blade:F0},{tower:F0},{peak:F0}\n");
                }
            }

            Append(Unlimited, node.Unlimited);
            Append(Parked, node.Parked);
            Append(BySpeed, node.BySpeed);
            Append(ByPitch, node.ByPitch);
        }

        return text.ToString();
    }

    public static LoadSurface Parse(string text) => new(
    [
        .. from line in text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Skip(1)
           let cells = line.Split(',')
           group cells by (Wind: Number(cells[0]), Intensity: Number(cells[1])) into node
           let points = node.ToLookup(cells => cells[2], Point)
           select new LoadNode(
               node.Key.Wind,
               node.Key.Intensity,
               points[Unlimited].Single(),
               points[Parked].Single(),
               [.. points[BySpeed]],
               [.. points[ByPitch]]),
    ]);

    private static LoadPoint Point(string[] cells)
    {
        var values = Array.ConvertAll(cells[3..], Number);
        return new(values[0], values[1], values[2], values[3], values[4], values[5], values[6]);
    }

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);
}
