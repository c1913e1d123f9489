using System.Runtime.InteropServices;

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
        var weights = new Dictionary<int, long>();
        foreach (var (cell, weight) in entries)
        {
            CollectionsMarshal.GetValueRefOrAddDefault(weights, cell.Code, out _) += weight;
        }

        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        var before = 0;
        foreach (var code in weights.Keys.Order())
        {
            writer.Write7BitEncodedInt(code - before);
            writer.Write7BitEncodedInt64(weights[code]);
            before = code;
        }

        return new(stream.ToArray());
    }

    /// <summary>The seconds of these parts: by their fast rows where they have any, and else by their means.</summary>
    public static OperatingHistogram OfSeconds(IEnumerable<ScadaPart> parts) => Of(parts.SelectMany(part =>
    {
        var rows = part.Rows?.Entries().ToList() ?? (OperatingCell.Of(part.Readings) is { } cell ? [(cell, 1)] : []);
        var secondsARow = (double)part.Seconds / rows.Sum(row => row.Weight);
        return rows.Select(row => (row.Cell, (long)Math.Round(row.Weight * secondsARow)));
    }));

    public IEnumerable<(OperatingCell Cell, long Weight)> Entries()
    {
        using var reader = new BinaryReader(new MemoryStream(Bytes));
        for (var code = 0; reader.BaseStream.Position < Bytes.Length;)
        {
            code += reader.Read7BitEncodedInt();
            yield return (new(code), reader.Read7BitEncodedInt64());
        }
    }

    public OperatingHistogram Plus(OperatingHistogram other) =>
        other.Bytes is [] ? this : Of(Entries().Concat(other.Entries()));

    public bool Equals(OperatingHistogram? other) => other is not null && Bytes.AsSpan().SequenceEqual(other.Bytes);

    public override int GetHashCode() => Bytes.Length;
}
