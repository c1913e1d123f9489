using System.Buffers.Binary;
using FarmTwin.Core;
using FarmTwin.Grains.History;
using StackExchange.Redis;

namespace FarmTwin.Silo.Redis;

/// <summary>
/// History in Redis. A series is a sorted set scored by day, and a set for each farm names its series. A member is the
/// day's number (4 bytes, little-endian), which keeps equal values apart, and then the value.
/// </summary>
internal sealed class RedisHistoryStore(IDatabase redis, string twin) : IHistoryStore
{
    /// <summary>
    /// Redis cannot undo a script. It refuses one for lack of memory only at its first write, and only if that adds
    /// something, so the names go first. Each change clears a range of days, and may then put one.
    /// </summary>
    private const string WriteScript = """
        for i = 1, #KEYS, 2 do
          redis.call('SADD', KEYS[i], KEYS[i + 1])
        end
        for i = 1, #KEYS / 2 do
          local series, from, to, member = KEYS[2 * i], ARGV[3 * i - 2], ARGV[3 * i - 1], ARGV[3 * i]
          redis.call('ZREMRANGEBYSCORE', series, from, to)
          if member ~= '' then redis.call('ZADD', series, from, member) end
        end
        for i = 1, #KEYS, 2 do
            if redis.call('EXISTS', KEYS[i + 1]) == 0 then redis.call('SREM', KEYS[i], KEYS[i + 1]) end
        end
        """;

    private const string DeleteScript = """
        for _, series in ipairs(redis.call('SMEMBERS', KEYS[1])) do
          redis.call('UNLINK', series)
        end
        redis.call('UNLINK', KEYS[1])
        """;

    private const string ReplaceScript = $$"""
        if redis.call('EXISTS', KEYS[2]) == 0 then return end
        {{DeleteScript}}
        for _, series in ipairs(redis.call('SMEMBERS', KEYS[2])) do
            local renamed = KEYS[1] .. string.sub(series, #KEYS[2] + 1)
            redis.call('RENAME', series, renamed)
            redis.call('SADD', KEYS[1], renamed)
        end
        redis.call('UNLINK', KEYS[2])
        """;

    public async Task<IReadOnlyList<(DateOnly Day, byte[] Value)>> Read(
        SeriesKey series, DateOnly from, DateOnly to, int most)
    {
        // The client would turn a range round that ends before it begins.
        var members = from > to
            ? []
            : await redis.SortedSetRangeByScoreWithScoresAsync(Key(series), from.DayNumber, to.DayNumber, take: most);
        return Array.ConvertAll(members, Entry);
    }

    public async Task<(DateOnly Day, byte[] Value)?> ReadLatest(SeriesKey series, DateOnly onOrBefore) =>
        await redis.SortedSetRangeByScoreWithScoresAsync(
            Key(series), 0, onOrBefore.DayNumber, order: Order.Descending, take: 1)
            is [var latest] ? Entry(latest) : null;

    public async Task<IReadOnlyList<SeriesKey>> List(string farm) => Array.ConvertAll(
        await redis.SetMembersAsync(Key(farm)),
        key => key.ToString().Split('/') is [.., var turbine, var name]
            ? new SeriesKey(farm, Uri.UnescapeDataString(turbine), name)
            : throw new StoreException($"The list of the series of farm '{farm}' is damaged."));

    public Task Write(IReadOnlyList<HistoryChange> changes) => redis.ScriptEvaluateAsync(
        WriteScript,
        [.. changes.SelectMany(change => new RedisKey[] { Key(change.Series.Farm), Key(change.Series) })],
        [.. changes.SelectMany(change => new RedisValue[]
        {
            change.Day.DayNumber,
            (change is HistoryChange.Truncate ? DateOnly.MaxValue : change.Day).DayNumber,
            change is HistoryChange.Put put ? Member(put) : RedisValue.EmptyString,
        })]);

    public Task DeleteFarm(string farm) => redis.ScriptEvaluateAsync(DeleteScript, [Key(farm)]);

    /// <summary>All that have any series. It goes through every key, so it is for a start or a move alone.</summary>
    public async Task<List<string>> ListFarms()
    {
        var prefix = Key(farm: "");
        return await redis.Multiplexer.GetServers()[0].KeysAsync(redis.Database, $"{prefix}*", pageSize: 10_000)
            .Select(key => Uri.UnescapeDataString(key.ToString()[prefix.Length..].Split('/')[0]))
            .Distinct()
            .ToListAsync();
    }

    public Task ReplaceFarm(string farm, string by) => redis.ScriptEvaluateAsync(ReplaceScript, [Key(farm), Key(by)]);

    /// <summary>Redis checks its files itself, whenever it starts.</summary>
    public Task<IReadOnlyList<string>> CheckItself() => Task.FromResult<IReadOnlyList<string>>([]);

    private static byte[] Member(HistoryChange.Put put)
    {
        byte[] member = [0, 0, 0, 0, .. put.Value];
        BinaryPrimitives.WriteInt32LittleEndian(member, put.Day.DayNumber);
        return member;
    }

    private static (DateOnly, byte[]) Entry(SortedSetEntry entry)
    {
        var member = ((ReadOnlyMemory<byte>)entry.Element).Span;
        return (DateOnly.FromDayNumber((int)entry.Score), member[Math.Min(sizeof(int), member.Length)..].ToArray());
    }

    private string Key(string farm) => $"{twin}/history/{Uri.EscapeDataString(farm)}";

    private string Key(SeriesKey series) => $"{Key(series.Farm)}/{Uri.EscapeDataString(series.Turbine)}/{series.Name}";
}
