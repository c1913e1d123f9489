using System.Buffers.Binary;
using System.Numerics;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;
using PureHDF;
using PureHDF.VOL.Native;

namespace FarmTwin.Formats.NetCdf;

/// <summary>Reads the numeric variables of a NetCDF file: version 4, which is HDF5, or a classic one.</summary>
internal static class NetCdfFile
{
    /// <summary>Over all variables: ten years of hours at 20 heights, for a dozen of them.</summary>
    public const int MostValues = 25_000_000;

    /// <summary>How version 4 marks a dimension that has no values of its own.</summary>
    private const string BareDimension = "This is a netCDF dimension but not a netCDF variable";

    private const string DimensionList = "DIMENSION_LIST";

    public static bool Is(InputFile file) => file.ReadBytes(_ => file.Magic()) is var magic
        && (IsHdf(magic) || magic is [(byte)'C', (byte)'D', (byte)'F', 1 or 2 or 5]);

    public static Dictionary<string, Field> Read(InputFile file) => file.ReadBytes(open =>
    {
        using var stream = open();
        try
        {
            return IsHdf(file.Magic()) ? ReadHdf(stream) : new ClassicNetCdf(stream).Read();
        }
        catch (Exception damage) when (damage is not InvalidInputException)
        {
            // The library throws many kinds on a malformed file.
            throw new InvalidInputException($"this NetCDF file is damaged, or of a kind not read ({damage.Message})");
        }
    });

    /// <summary>The values that the stored ones stand for, by the conventions for missing and packed data.</summary>
    public static double[] Unpacked(double[] stored, Func<string, double?> attribute)
    {
        var fill = attribute("_FillValue") ?? attribute("missing_value");
        var scale = attribute("scale_factor") ?? 1;
        var offset = attribute("add_offset") ?? 0;
        return Array.ConvertAll(stored, value => value == fill ? double.NaN : value * scale + offset);
    }

    public static void ThrowIfTooMany(double values) =>
        InvalidInputException.ThrowIfOutside(values, 0, MostValues, "the number of values in a NetCDF file");

    private static bool IsHdf(byte[] magic) => magic is [0x89, (byte)'H', (byte)'D', (byte)'F'];

    private static Dictionary<string, Field> ReadHdf(Stream stream)
    {
        ThrowIfCutShort(stream);
        using var root = H5File.Open(stream, leaveOpen: true);

        var variables = root.Children().OfType<IH5Dataset>().ToList();
        ThrowIfTooMany(variables.Sum(one => one.Space.Dimensions.Aggregate(1.0, (count, length) => count * length)));
        return variables
            .Where(variable => IsNumeric(variable.Type) && !IsBareDimension(variable))
            .ToDictionary(variable => variable.Name, variable => FieldOf(variable, root));
    }

    /// <summary>The library reads on past the end of a file, so its length is held against its superblock's.</summary>
    private static void ThrowIfCutShort(Stream stream)
    {
        var superblock = new byte[64];
        stream.ReadExactly(superblock);
        stream.Position = 0;
        var (offsetSize, endAt) = superblock[8] switch
        {
            0 => (superblock[13], 40),
            1 => (superblock[13], 44),
            _ => (superblock[9], 28),
        };
        var end = BinaryPrimitives.ReadInt64LittleEndian(superblock.AsSpan(endAt));
        if (offsetSize == sizeof(long) && end > stream.Length)
        {
            throw new EndOfStreamException("it is cut short");
        }
    }

    private static Field FieldOf(IH5Dataset variable, NativeFile root)
    {
        // A variable without a list of dimensions is itself the coordinate of one.
        var names = variable.AttributeExists(DimensionList)
            ? variable.Attribute(DimensionList).Read<NativeObjectReference1[][]>().Select(one => root.Get(one[0]).Name)
            : [variable.Name];
        return new(
            [.. names.Zip(variable.Space.Dimensions, (name, length) => new Dimension(name, (int)length))],
            Unpacked(Numbers(variable.Type, new Stored(variable, null)), name => Attribute(variable, name)));
    }

    private static bool IsNumeric(IH5DataType type) =>
        type.Class is H5DataTypeClass.FloatingPoint or H5DataTypeClass.FixedPoint;

    private static bool IsBareDimension(IH5Dataset variable) => variable.AttributeExists("NAME")
        && variable.Attribute("NAME").Read<string>().StartsWith(BareDimension, StringComparison.Ordinal);

    private static double? Attribute(IH5Dataset variable, string name) =>
        variable.AttributeExists(name) && variable.Attribute(name) is var attribute && IsNumeric(attribute.Type)
            ? Numbers(attribute.Type, new Stored(null, attribute))[0]
            : null;

    private static double[] Numbers(IH5DataType type, Stored stored) => (type.Class, type.Size) switch
    {
        (H5DataTypeClass.FloatingPoint, 8) => stored.Read<double>(),
        (H5DataTypeClass.FloatingPoint, _) => stored.Read<float>(),
        (_, 8) => stored.Read<long>(),
        (_, 4) => type.FixedPoint.IsSigned ? stored.Read<int>() : stored.Read<uint>(),
        (_, 2) => type.FixedPoint.IsSigned ? stored.Read<short>() : stored.Read<ushort>(),
        _ => type.FixedPoint.IsSigned ? stored.Read<sbyte>() : stored.Read<byte>(),
    };

    /// <summary>A variable or an attribute. The library reads both alike, but has no type for the two.</summary>
    private sealed record Stored(IH5Dataset? Variable, IH5Attribute? Attribute)
    {
        public double[] Read<T>()
            where T : INumber<T> =>
            Array.ConvertAll(Variable?.Read<T[]>() ?? Attribute!.Read<T[]>(), double.CreateChecked);
    }
}
