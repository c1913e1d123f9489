using System.Globalization;
using FarmTwin.Core;
using Parquet;
using Parquet.Schema;

namespace FarmTwin.Formats.Tables;

/// <summary>
/// A Parquet file's flat columns as text. Line 1 has their names. A column is read when first asked for.
/// </summary>
internal sealed class ParquetRows : Rows
{
    private const int MostRowsInAGroup = 10_000_000;

    private readonly Stream _stream;
    private readonly ParquetReader _reader;
    private readonly DataField[] _fields;
    private readonly Func<int, string?>?[] _columns;
    private int _line;
    private (int Index, int Rows) _group = (-1, 0);
    private int _row;

    private ParquetRows(Stream stream)
    {
        _stream = stream;
        _reader = Guard(() => ParquetReader.CreateAsync(stream).GetAwaiter().GetResult());
        _fields = Guard(() => _reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray).ToArray());
        _columns = new Func<int, string?>[_fields.Length];
        var groups = _reader.Metadata!.RowGroups;
        if (groups.Sum(group => (double)group.TotalByteSize) > InputFile.MostUnpackedBytes
            || groups.Exists(group => group.NumRows is < 0 or > MostRowsInAGroup))
        {
            throw new InvalidInputException($"it unpacks to more than {InputFile.MostUnpackedBytes >> 30} GB, or has "
                + $"over {MostRowsInAGroup:N0} rows in a group. Split it.");
        }
    }

    public override int Line => _line;

    public override int Width => _fields.Length;

    public override ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column >= Width)
            {
                return [];
            }

            return _line == 1 ? _fields[column].Name : (_columns[column] ?? Load(column))(_row).AsSpan().Trim();
        }
    }

    public static bool Begins(ReadOnlySpan<byte> magic) => magic.SequenceEqual("PAR1"u8);

    public static Table Table(Func<Stream> open) => new(() => new ParquetRows(open())) { BeginsWithHeader = true };

    public override bool MoveNext()
    {
        if (_line++ == 0)
        {
            return true;
        }

        _row++;
        while (_row >= _group.Rows)
        {
            if (_group.Index + 1 == _reader.RowGroupCount)
            {
                return false;
            }

            _group = (_group.Index + 1, (int)_reader.Metadata!.RowGroups[_group.Index + 1].NumRows);
            _row = 0;
            Array.Clear(_columns);
        }

        return true;
    }

    public override void Dispose() => _stream.Dispose();

    private static void Wait(ValueTask reading) => reading.AsTask().GetAwaiter().GetResult();

    private Func<int, string?> Load(int column) => _columns[column] = Guard(() =>
    {
        using var group = _reader.OpenRowGroupReader(_group.Index);
        var field = _fields[column];
        var zone = field is DateTimeDataField { IsAdjustedToUTC: true } ? "Z" : "";
        return Type.GetTypeCode(field.ClrType) switch
        {
            TypeCode.Double => Values<double>(group, field),
            TypeCode.Single => Values<float>(group, field),
            TypeCode.Decimal => Values<decimal>(group, field),
            TypeCode.Int64 => Values<long>(group, field),
            TypeCode.Int32 => Values<int>(group, field),
            TypeCode.Int16 => Values<short>(group, field),
            TypeCode.SByte => Values<sbyte>(group, field),
            TypeCode.UInt64 => Values<ulong>(group, field),
            TypeCode.UInt32 => Values<uint>(group, field),
            TypeCode.UInt16 => Values<ushort>(group, field),
            TypeCode.Byte => Values<byte>(group, field),
            TypeCode.DateTime => Values<DateTime>(group, field, $"yyyy-MM-ddTHH:mm:ss.FFF{zone}"),
            _ when field.ClrType == typeof(ReadOnlyMemory<char>) => Texts(group, field),
            _ => _ => $"({field.ClrType.Name})",
        };
    });

    private Func<int, string?> Texts(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[_group.Rows];
        Wait(group.ReadAsync(field, texts.AsMemory()));
        return row => texts[row];
    }

    private Func<int, string?> Values<T>(ParquetRowGroupReader group, DataField field, string? format = null)
        where T : struct, IFormattable
    {
        if (!field.IsNullable)
        {
            var all = new T[_group.Rows];
            Wait(group.ReadAsync(field, all.AsMemory()));
            return row => all[row].ToString(format, CultureInfo.InvariantCulture);
        }

        var some = new T?[_group.Rows];
        Wait(group.ReadAsync(field, some.AsMemory()));
        return row => some[row]?.ToString(format, CultureInfo.InvariantCulture);
    }
}
