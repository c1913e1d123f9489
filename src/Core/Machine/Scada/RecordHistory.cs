namespace FarmTwin.Core.Scada;

/// <summary>A stretch of one turbine's records, in order of time.</summary>
internal sealed class RecordHistory(ScadaRecord[] records)
{
    public ReadOnlySpan<ScadaRecord> All => records;

    /// <summary>The records that start at or after <paramref name="from"/> and before <paramref name="to"/>.</summary>
    public ReadOnlySpan<ScadaRecord> Between(DateTime from, DateTime to) =>
        from < to ? records.AsSpan(IndexOf(from)..IndexOf(to)) : [];

    /// <summary>How many records start before a time.</summary>
    public int IndexOf(DateTime time)
    {
        var index = records.AsSpan().BinarySearch(new StartingAt(time));
        return index < 0 ? ~index : index;
    }

    private readonly struct StartingAt(DateTime time) : IComparable<ScadaRecord>
    {
        public int CompareTo(ScadaRecord other) => time.CompareTo(other.Start);
    }
}
