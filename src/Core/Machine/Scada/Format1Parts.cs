using System.Numerics;
using FarmTwin.Core.Scada.Blocks;

namespace FarmTwin.Core.Scada;

/// <summary>Reads the day blocks of store format 1, so that they can be written again in today's.</summary>
/// <remarks>
/// Little-endian: the format byte and a count, then the parts. A part begins with 1 if it starts where the one before
/// ends and is like it. Else it begins with 0, its Unix start (8 bytes), its seconds (2) and the bits of the channels
/// present (4). A float for each of those follows and, if the top bit is set too, the length (2) and the bytes of its
/// rows' histogram.
/// </remarks>
internal static class Format1Parts
{
    private const byte Format = 1;
    private const uint HasRows = 1u << 31;

    public static bool Holds(byte[] block) => block is [Format, ..];

    public static List<ScadaPart> Decode(byte[] encoded)
    {
        var block = new BlockReader(encoded.AsSpan(1));
        var parts = new List<ScadaPart>();
        var bits = 0u;
        for (var left = block.Read<int>(); left > 0; left--)
        {
            ScadaPart part;
            if (block.Read<bool>() && parts is [.., var before])
            {
                part = new(before.End, before.Seconds, default);
            }
            else
            {
                part = new(DataTime.FromUnix(block.Read<long>()), block.Read<ushort>(), default);
                bits = block.Read<uint>();
            }

            for (var channels = bits & ~HasRows; channels != 0; channels &= channels - 1)
            {
                part.Readings.Set((Channel)BitOperations.TrailingZeroCount(channels), block.Read<float>());
            }

            parts.Add((bits & HasRows) == 0 ? part : part with { Rows = new([.. block.Take(block.Read<ushort>())]) });
        }

        return parts;
    }
}
