using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>Finds where a sensor of something that never rests has read the very same for six rows.</summary>
internal static class FrozenValues
{
    private const int LeastRows = 6;

    public static bool[] Frozen(this ReadOnlySpan<ScadaRecord> records, Channel channel)
    {
        var frozen = new bool[records.Length];
        foreach (var run in records.Runs((in before, in next) => next.Readings[channel] == before.Readings[channel]))
        {
            frozen.AsSpan(run).Fill(IsLongRun(records[run]));
        }

        return frozen;
    }

    /// <summary>A slow row fills several records with the same values.</summary>
    public static bool IsLongRun(ReadOnlySpan<ScadaRecord> run) =>
        run.Length * ScadaRecord.Seconds >= LeastRows * run[0].Readings.RowSeconds;
}
