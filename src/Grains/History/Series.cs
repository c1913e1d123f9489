using System.Text.Json;
using FarmTwin.Core;

namespace FarmTwin.Grains.History;

/// <summary>One series of the history store, with the type of its values.</summary>
internal sealed class Series<T>(IHistoryStore store, SeriesKey key, Func<T, byte[]> encode, Func<byte[], T> decode)
{
    public SeriesKey Key => key;

    public async Task<List<(DateOnly Day, T Value)>> Read(
        DateOnly from = default, DateOnly? to = null, int? most = null)
    {
        var entries = await store.Read(key, from, to ?? DateOnly.MaxValue, most ?? int.MaxValue);
        return [.. entries.Select(entry => (entry.Day, Open(entry.Day, entry.Value)))];
    }

    /// <summary>Its days as they are stored, whether sound or not, and only a few in memory at a time.</summary>
    public async IAsyncEnumerable<(DateOnly Day, byte[] Stored)> Scan(DateOnly from = default, DateOnly? to = null)
    {
        // A day of loads can take megabytes.
        const int DaysAPage = 32;
        for (DateOnly? next = from; next is { } first;)
        {
            var page = (await store.Read(key, first, to ?? DateOnly.MaxValue, DaysAPage)).ToList();
            foreach (var entry in page)
            {
                yield return entry;
            }

            next = page.WholeTo(DaysAPage)?.AddDays(1);
        }
    }

    /// <summary>Null if it is empty. No value is opened.</summary>
    public async Task<DateOnly?> LastDay() => (await store.ReadLatest(key, DateOnly.MaxValue))?.Day;

    public async Task<(DateOnly Day, T Value)?> ReadLatest(DateOnly onOrBefore) =>
        await store.ReadLatest(key, onOrBefore) is var (day, value) ? (day, Open(day, value)) : null;

    /// <summary>Another series of the same turbine, with values of the same type.</summary>
    public Series<T> Named(string name) => new(store, key with { Name = name }, encode, decode);

    /// <summary>The same series for reading alone, with its values read in another way.</summary>
    public Series<TOther> DecodedBy<TOther>(Func<byte[], TOther> read) =>
        new(store, key, _ => throw new NotSupportedException("This view of the series is for reading."), read);

    /// <summary>The same series with its values checked, and left as bytes.</summary>
    public Series<byte[]> Undecoded() => new(store, key, bytes => bytes, bytes => bytes);

    /// <summary>A value as the store has it.</summary>
    public T Open(DateOnly day, byte[] stored) => Blaming(day, () => decode(Seal.Open(day, stored)));

    /// <summary>A value as <see cref="Undecoded"/> gives it.</summary>
    public T Decode(DateOnly day, byte[] value) => Blaming(day, () => decode(value));

    public HistoryChange Put(DateOnly day, T value) => new HistoryChange.Put(key, day, Seal.Close(day, encode(value)));

    public HistoryChange Remove(DateOnly day) => new HistoryChange.Remove(key, day);

    public HistoryChange Truncate(DateOnly from) => new HistoryChange.Truncate(key, from);

    private T Blaming(DateOnly day, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception flaw) when (flaw is InvalidDataException or JsonException)
        {
            var message = $"{key.Damaged(day).Reason} ({flaw.Message})";
            throw key.Role() == SeriesRole.Folded ? new DamagedFoldException(message) : new DamagedException(message);
        }
    }
}

/// <summary>A series that holds one value, under the first day of the calendar.</summary>
internal sealed class OneValue<T>(Series<T> series)
{
    public SeriesKey Key => series.Key;

    public async Task<T> ReadOr(T missing) => await series.ReadLatest(default) is var (_, value) ? value : missing;

    public HistoryChange Put(T value) => series.Put(default, value);

    public HistoryChange Remove() => series.Remove(default);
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
