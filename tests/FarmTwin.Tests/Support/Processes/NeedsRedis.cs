using System.Runtime.CompilerServices;

namespace FarmTwin.Tests.Support;

/// <summary>A test that starts a Redis of its own. Without one on the path it is skipped.</summary>
public sealed class RedisFactAttribute : FactAttribute
{
    public RedisFactAttribute([CallerFilePath] string? file = null, [CallerLineNumber] int line = -1)
        : base(file, line) => Skip = LocalCluster.IsPossible ? null : NeedsRedis.Reason;
}

/// <summary>Several processes take all the cores. Beside other tests, a starved silo could be taken for dead.</summary>
[CollectionDefinition(DisableParallelization = true)]
public sealed class NeedsRedis
{
    public const string Reason = "There is no redis-server on the path.";
}
