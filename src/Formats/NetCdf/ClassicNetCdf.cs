using System.Buffers.Binary;
using System.Text;

namespace FarmTwin.Formats.NetCdf;

/// <summary>
/// NetCDF's classic formats 1, 2 and 5: a big-endian header of dimensions, attributes and variables, and then the data.
/// </summary>
internal sealed class ClassicNetCdf(Stream stream)
{
    private const int TextType = 2;

    /// <summary>By the number of the type, from 1.</summary>
    private static readonly int[] Sizes = [1, 1, 2, 4, 4, 8, 1, 2, 4, 8, 8];

    private int _version;

    public Dictionary<string, Field> Read()
    {
        _version = Bytes(4)[3];
        var records = Count();
        var dimensions = List(() => new Dimension(Name(), Count()));
        Attributes();
        var variables = List(() => NextVariable(dimensions));
        NetCdfFile.ThrowIfTooMany(variables.Sum(one => one.ValuesAtOnce * (one.GrowsByRecords ? records : 1.0)));

        // The variables that grow take turns in each record. Only a lone one is not padded to four bytes.
        var growing = variables.FindAll(variable => variable.GrowsByRecords);
        var recordBytes = growing is [var lone] ? lone.Bytes : growing.Sum(variable => Padded(variable.Bytes));
        return variables
            .Where(variable => variable.Type != TextType)
            .ToDictionary(variable => variable.Name, variable => FieldOf(variable, records, recordBytes));
    }

    private static long Padded(long bytes) => (bytes + 3) / 4 * 4;

    private static double Number(int type, ReadOnlySpan<byte> bytes) => type switch
    {
        1 => (sbyte)bytes[0],
        3 => BinaryPrimitives.ReadInt16BigEndian(bytes),
        4 => BinaryPrimitives.ReadInt32BigEndian(bytes),
        5 => BinaryPrimitives.ReadSingleBigEndian(bytes),
        6 => BinaryPrimitives.ReadDoubleBigEndian(bytes),
        8 => BinaryPrimitives.ReadUInt16BigEndian(bytes),
        9 => BinaryPrimitives.ReadUInt32BigEndian(bytes),
        10 or 11 => BinaryPrimitives.ReadInt64BigEndian(bytes),
        _ => bytes[0],
    };

    private Field FieldOf(Variable variable, int records, long recordBytes)
    {
        var values = new List<double>();
        for (var record = 0; record < (variable.GrowsByRecords ? records : 1); record++)
        {
            stream.Position = variable.Offset + record * recordBytes;
            values.AddRange(Numbers(variable.Type, (int)variable.ValuesAtOnce));
        }

        return new(
            [.. variable.Dimensions.Select(one => one.Length == 0 ? one with { Length = records } : one)],
            NetCdfFile.Unpacked([.. values], variable.Attributes.GetValueOrDefault));
    }

    private Variable NextVariable(List<Dimension> all)
    {
        var name = Name();
        var dimensions = Repeated(Count(), () => all[Count()]);
        var attributes = Attributes();
        var type = (int)Whole(4);

        // Its size in bytes follows from its dimensions, and may have overflowed here.
        Whole(_version == 5 ? 8 : 4);
        return new(name, dimensions, attributes, type, Offset: Whole(_version == 1 ? 4 : 8));
    }

    /// <summary>The first number of each; null for text.</summary>
    private Dictionary<string, double?> Attributes() => List(() =>
    {
        var name = Name();
        var type = (int)Whole(4);
        var values = Numbers(type, Count());
        stream.Position = Padded(stream.Position);
        return (name, type != TextType && values is [var first, ..] ? first : (double?)null);
    }).ToDictionary();

    private List<T> List<T>(Func<T> next)
    {
        // The tag says what the list holds, which its place tells too.
        Whole(4);
        return Repeated(Count(), next);
    }

    private static List<T> Repeated<T>(int count, Func<T> next)
    {
        var items = new List<T>();
        while (items.Count < count)
        {
            items.Add(next());
        }

        return items;
    }

    private string Name()
    {
        var name = Encoding.UTF8.GetString(Bytes(Count()));
        stream.Position = Padded(stream.Position);
        return name;
    }

    private double[] Numbers(int type, int count)
    {
        var size = Sizes[type - 1];
        var bytes = Bytes((long)size * count);
        return [.. Enumerable.Range(0, count).Select(index => Number(type, bytes.AsSpan(index * size)))];
    }

    private int Count() => checked((int)Whole(_version == 5 ? 8 : 4));

    private long Whole(int size) =>
        size == 4 ? BinaryPrimitives.ReadUInt32BigEndian(Bytes(4)) : BinaryPrimitives.ReadInt64BigEndian(Bytes(8));

    private byte[] Bytes(long count)
    {
        var bytes = count <= stream.Length - stream.Position ? new byte[count] : throw new EndOfStreamException();
        stream.ReadExactly(bytes);
        return bytes;
    }

    private sealed record Variable(
        string Name, List<Dimension> Dimensions, Dictionary<string, double?> Attributes, int Type, long Offset)
    {
        /// <summary>The header gives the one dimension that can grow a length of 0.</summary>
        public bool GrowsByRecords => Dimensions is [{ Length: 0 }, ..];

        /// <summary>All its values, or those of one record.</summary>
        public double ValuesAtOnce => Dimensions.Aggregate(1.0, (count, one) => count * Math.Max(1, one.Length));

        public long Bytes => (long)ValuesAtOnce * Sizes[Type - 1];
    }
}
