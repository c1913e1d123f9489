namespace FarmTwin.Core.Scada;

/// <summary>Finds where a sensor of something that never rests has read the very same for an hour.</summary>
internal static class FrozenValues
{
    private const int LeastRecords = ScadaRecord.PerHour;

    public static bool[] Frozen(this ReadOnlySpan<ScadaRecord> records, Channel channel)
    {
        var frozen = new bool[records.Length];
        for (var (from, to) = (0, 1); from < records.Length; from = to++)
        {
            while (to < records.Length && records[to].Readings[channel] == records[from].Readings[channel])
            {
                to++;
            }

            frozen.AsSpan(from..to).Fill(to - from >= LeastRecords);
        }

        return frozen;
    }
}
