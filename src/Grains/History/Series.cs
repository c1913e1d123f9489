using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Scada;

namespace FarmTwin.Grains.History;

/// <summary>One series of the history store, with the type of its values.</summary>
internal sealed class Series<T>(IHistoryStore store, SeriesKey key, Func<T, byte[]> encode, Func<byte[], T> decode)
{
    public SeriesKey Key => key;

    public async Task<List<(DateOnly Day, T Value)>> Read(
        DateOnly from = default, DateOnly? to = null, int? most = null)
    {
        var entries = await store.Read(key, from, to ?? DateOnly.MaxValue, most ?? int.MaxValue);
        return [.. entries.Select(entry => (entry.Day, Decode(entry.Day, entry.Value)))];
    }

    public async Task<(DateOnly Day, T Value)?> ReadLatest(DateOnly onOrBefore) =>
        await store.ReadLatest(key, onOrBefore) is var (day, value) ? (day, Decode(day, value)) : null;

    /// <summary>The same series for reading alone, with its values read in another way.</summary>
    public Series<TOther> DecodedBy<TOther>(Func<byte[], TOther> read) =>
        new(store, key, _ => throw new NotSupportedException("This view of the series is for reading."), read);

    /// <summary>The same series with its values as they are stored.</summary>
    public Series<byte[]> Undecoded() => new(store, key, bytes => bytes, bytes => bytes);

    public T Decode(DateOnly day, byte[] value)
    {
        try
        {
            return decode(value);
        }
        catch (Exception flaw) when (flaw is InvalidDataException or JsonException)
        {
            var owner = key.Turbine is "" ? $"farm '{key.Farm}'" : $"turbine '{key.Turbine}' of farm '{key.Farm}'";
            throw new StoreException($"The {key.Name} of {owner} on {day.Iso()} cannot be read. {flaw.Message}");
        }
    }

    public HistoryChange Put(DateOnly day, T value) => new HistoryChange.Put(key, day, encode(value));

    public HistoryChange Remove(DateOnly day) => new HistoryChange.Remove(key, day);

    public HistoryChange Truncate(DateOnly from) => new HistoryChange.Truncate(key, from);
}

/// <summary>A series that holds one value, under the first day of the calendar.</summary>
internal sealed class OneValue<T>(Series<T> series)
{
    public SeriesKey Key => series.Key;

    public async Task<T> ReadOr(T missing) => await series.ReadLatest(default) is var (_, value) ? value : missing;

    public HistoryChange Put(T value) => series.Put(default, value);
}

internal static class Pages
{
    /// <summary>
    /// The last day up to which a page holds all of its series; null if it reaches the end. Pages of several series are
    /// whole together only up to the earliest of these.
    /// </summary>
    public static DateOnly? WholeTo<T>(this List<(DateOnly Day, T Value)> page, int most) =>
        page.Count == most ? page[^1].Day : null;
}
