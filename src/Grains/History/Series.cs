namespace FarmTwin.Grains.History;

/// <summary>One series of the history store, with the type of its values.</summary>
internal sealed class Series<T>(IHistoryStore store, SeriesKey key, Func<T, byte[]> encode, Func<byte[], T> decode)
{
    public SeriesKey Key => key;

    public async Task<List<(DateOnly Day, T Value)>> Read(
        DateOnly from = default, DateOnly? to = null, int? most = null)
    {
        var entries = await store.Read(key, from, to ?? DateOnly.MaxValue, most ?? int.MaxValue);
        return [.. entries.Select(entry => (entry.Day, decode(entry.Value)))];
    }

    public async Task<(DateOnly Day, T Value)?> ReadLatest(DateOnly onOrBefore) =>
        await store.ReadLatest(key, onOrBefore) is var (day, value) ? (day, decode(value)) : null;

    public HistoryChange Put(DateOnly day, T value) => new HistoryChange.Put(key, day, encode(value));

    public HistoryChange Remove(DateOnly day) => new HistoryChange.Remove(key, day);

    public HistoryChange Truncate(DateOnly from) => new HistoryChange.Truncate(key, from);
}
