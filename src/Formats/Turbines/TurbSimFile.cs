using System.Numerics;
using System.Runtime.InteropServices;
using FarmTwin.Core;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Turbines;

/// <summary>Reads TurbSim's full-field binary files, which end in .bts (TurbSim's user guide, appendix D).</summary>
internal static class TurbSimFile
{
    /// <summary>Points times steps: an hour at 20 Hz on a grid of 37 × 37. They take 1.2 GB.</summary>
    private const int MostPoints = 100_000_000;

    private const short Periodic = 8;
    private const int MostPointsAcross = 1000;
    private const int MostDescriptionBytes = 10_000;

    /// <summary>Whether a file begins with the number of either kind of field.</summary>
    public static bool Holds(InputFile file) => file.ReadBytes(open =>
    {
        using var stream = open();
        return stream.ReadByte() is 7 or Periodic && stream.ReadByte() == 0;
    });

    public static WindGrid Read(InputFile file) => file.ReadBytes(open =>
    {
        using var reader = new BinaryReader(new BufferedStream(open(), 1 << 16));
        var isPeriodic = reader.ReadInt16() == Periodic;
        var rows = Count(reader, 2, MostPointsAcross, "the number of points up");
        var columns = Count(reader, 2, MostPointsAcross, "the number of points across");
        var towerPoints = Count(reader, 0, MostPointsAcross, "the number of points on the tower");
        var steps =
            Count(reader, 2, MostPoints / (rows * columns), "the number of time steps, for a grid of this size,");
        var rowStepM = Number(reader, 0.01, 1000, "the step up in metres");
        var columnStepM = Number(reader, 0.01, 1000, "the step across in metres");
        var stepSeconds = Number(reader, 1e-4, 100, "the time step in seconds");
        var meanMs = Number(reader, 0.1, 70, "the mean wind in m/s");

        // The field's own hub height is passed over: a turbine meets the field at the height that it has itself.
        reader.ReadSingle();
        var bottomM = Number(reader, -1000, 1000, "the height of the lowest row in metres");
        return new WindGrid(
            new(0, stepSeconds, steps),
            new(-columnStepM * (columns - 1) / 2, columnStepM, columns),
            new(bottomM, rowStepM, rows),
            meanMs,
            isPeriodic,
            ReadWinds(reader, steps, rows * columns, towerPoints));
    });

    private static Vector3[] ReadWinds(BinaryReader reader, int steps, int points, int towerPoints)
    {
        var slopes = Vector3.Zero;
        var offsets = Vector3.Zero;
        for (var component = 0; component < 3; component++)
        {
            slopes[component] = (float)Number(reader, 100, 1e12, "the scale of the packed speeds");
            offsets[component] = (float)Number(reader, -1e12, 1e12, "the offset of the packed speeds");
        }

        // The description is read only to get past it. The tower's points follow each plane, and are not used.
        reader.BaseStream.ReadExactly(new byte[Count(reader, 0, MostDescriptionBytes, "the description's length")]);
        var packed = new short[3 * (points + towerPoints)];
        var winds = GC.AllocateUninitializedArray<Vector3>(steps * points);
        for (var step = 0; step < steps; step++)
        {
            reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(packed.AsSpan()));
            for (var point = 0; point < points; point++)
            {
                var raw = new Vector3(packed[3 * point], packed[3 * point + 1], packed[3 * point + 2]);
                winds[step * points + point] = (raw - offsets) / slopes;
            }
        }

        return winds;
    }

    private static int Count(BinaryReader reader, int least, int most, string name)
    {
        var count = reader.ReadInt32();
        InvalidInputException.ThrowIfOutside(count, least, most, name);
        return count;
    }

    /// <summary>Through a decimal, so that a step saved as 0.1 in single precision is 0.1 again.</summary>
    private static double Number(BinaryReader reader, double least, double most, string name)
    {
        var number = reader.ReadSingle();
        InvalidInputException.ThrowIfOutside(number, least, most, name);
        return (double)(decimal)number;
    }
}
