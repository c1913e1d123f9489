using System.Text.RegularExpressions;
using FarmTwin.Core;
using Orleans.Persistence.Redis;
using StackExchange.Redis;

namespace FarmTwin.Silo.Redis;

/// <summary>Tells a Redis that is away from one that refuses. Orleans' provider passes on only the words.</summary>
internal static partial class RedisFailure
{
    /// <summary>Null if the failure is not Redis's.</summary>
    public static StoreException? Of(Exception failure) => failure switch
    {
        not (RedisException or RedisTimeoutException or RedisStorageException) => null,
        _ when Passing.IsMatch($"{failure.GetType()} {failure.Message}") =>
            new StoreUnreachableException("Redis does not answer."),
        _ when Refusal.Match(failure.Message) is { Success: true } refusal =>
            new StoreException($"Redis is full or takes no writes, and has lost nothing. It says: {refusal.Value}"),
        _ => new StoreException(failure.Message),
    };

    [GeneratedRegex(@"\bRedis(Connection|Timeout)Exception\b|\b(LOADING|BUSY) Redis")]
    private static partial Regex Passing { get; }

    [GeneratedRegex(@"\b(OOM|MISCONF|READONLY|NOREPLICAS) [^.]*\.?")]
    private static partial Regex Refusal { get; }
}
