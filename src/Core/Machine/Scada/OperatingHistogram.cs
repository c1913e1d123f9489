using System.Buffers;
using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Scada;

/// <summary>
/// How much of something fell in each <see cref="OperatingCell"/>: a part's rows, or a turbine's seconds.
/// </summary>
/// <param name="Bytes">For each cell in order, its step from the one before and its weight, as 7-bit numbers.</param>
internal sealed record OperatingHistogram(byte[] Bytes)
{
    public static OperatingHistogram Empty { get; } = new([]);

    public static OperatingHistogram Of(IEnumerable<(OperatingCell Cell, long Weight)> entries)
    {
        var all = entries.ToArray();
        var codes = Array.ConvertAll(all, one => one.Cell.Code);
        var weights = Array.ConvertAll(all, one => one.Weight);
        Array.Sort(codes, weights);
        var writer = new Writer(codes.Length * Writer.MostBytesACell);
        var sum = 0L;
        for (var i = 0; i < codes.Length; i++)
        {
            sum += weights[i];
            if (i + 1 == codes.Length || codes[i + 1] != codes[i])
            {
                writer.Write(codes[i], sum);
                sum = 0;
            }
        }

        return writer.Finish();
    }

    /// <summary>The seconds of these parts: by their fast rows where they have any, and else by their means.</summary>
    public static OperatingHistogram OfSeconds(ScadaPart[] parts)
    {
        var entries = new List<(OperatingCell, long)>(parts.Length);
        foreach (ref readonly var part in parts.AsSpan())
        {
            if (part.Rows?.Entries().ToList() is { } rows)
            {
                var secondsARow = (double)part.Seconds / rows.Sum(row => row.Weight);
                entries.AddRange(rows.Select(row => (row.Cell, (long)Math.Round(row.Weight * secondsARow))));
            }
            else if (OperatingCell.Of(part.Readings) is { } cell)
            {
                entries.Add((cell, part.Seconds));
            }
        }

        return Of(entries);
    }

    public IEnumerable<(OperatingCell Cell, long Weight)> Entries()
    {
        for (var reader = new Reader(Bytes); reader.Code != Reader.End; reader.Next())
        {
            yield return (new(reader.Code), reader.Weight);
        }
    }

    public OperatingHistogram Plus(OperatingHistogram other)
    {
        var own = new Reader(Bytes);
        var added = new Reader(other.Bytes);
        var writer = new Writer(Bytes.Length + other.Bytes.Length);
        while (Math.Min(own.Code, added.Code) is var code and not Reader.End)
        {
            writer.Write(code, own.Take(code) + added.Take(code));
        }

        return writer.Finish();
    }

    public bool Equals(OperatingHistogram? other) => other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode() => Bytes.Length;

    private struct Reader
    {
        public const int End = int.MaxValue;

        private readonly byte[] _bytes;
        private int _position;

        public Reader(byte[] bytes)
        {
            _bytes = bytes;
            Next();
        }

        public int Code { get; private set; }

        public long Weight { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Next() => (Code, Weight) = _position < _bytes.Length ? (Code + (int)Number(), Number()) : (End, 0);

        /// <summary>The weight of a cell that is no later than the present one, which it then passes.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public long Take(int code)
        {
            if (code != Code)
            {
                return 0;
            }

            var weight = Weight;
            Next();
            return weight;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private long Number()
        {
            var number = 0L;
            var shift = 0;
            for (; _bytes[_position] >= 0x80; shift += 7)
            {
                number |= (_bytes[_position++] & 0x7FL) << shift;
            }

            return number | ((long)_bytes[_position++] << shift);
        }
    }

    private struct Writer(int mostBytes)
    {
        public const int MostBytesACell = 15;

        private readonly byte[] _bytes = ArrayPool<byte>.Shared.Rent(mostBytes);
        private int _length;
        private int _code;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Write(int code, long weight)
        {
            Write(code - _code);
            Write(weight);
            _code = code;
        }

        public readonly OperatingHistogram Finish()
        {
            var histogram = new OperatingHistogram(_bytes[.._length]);
            ArrayPool<byte>.Shared.Return(_bytes);
            return histogram;
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Write(long number)
        {
            for (; number >= 0x80; number >>= 7)
            {
                _bytes[_length++] = (byte)(number | 0x80);
            }

            _bytes[_length++] = (byte)number;
        }
    }
}
