using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>Finds where a sensor of something that never rests has read the very same for an hour.</summary>
internal static class FrozenValues
{
    private const int LeastRecords = ScadaRecord.PerHour;

    public static bool[] Frozen(this ReadOnlySpan<ScadaRecord> records, Channel channel)
    {
        var frozen = new bool[records.Length];
        foreach (var run in records.Runs((in before, in next) => next.Readings[channel] == before.Readings[channel]))
        {
            frozen.AsSpan(run).Fill(records[run].Length >= LeastRecords);
        }

        return frozen;
    }
}
