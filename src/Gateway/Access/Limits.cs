using System.Threading.RateLimiting;
using FarmTwin.Gateway.Http;
using Microsoft.AspNetCore.RateLimiting;

namespace FarmTwin.Gateway.Access;

/// <summary>What a gateway takes at most. Uploads have their own limits.</summary>
internal sealed record Limits
{
    /// <summary>The policy of the routes that answer for as long as their caller listens.</summary>
    public const string Streams = "streams";

    /// <summary>
    /// The policy of the routes that read files. A request that waits has not been read yet, and takes no memory.
    /// </summary>
    public const string Imports = "imports";

    /// <summary>Apart from the streams, so that open dashboards never keep a backup out.</summary>
    public const string Backups = "backups";

    private const int RunningBackups = 4;

    public int RunningImports { get; init; } = 4 * Environment.ProcessorCount;

    public int WaitingImports { get; init; } = 256;

    public int BodyBytes { get; init; } = 1 << 20;

    /// <summary>From one address. Four times as many may come at once.</summary>
    public int RequestsASecond { get; init; } = 500;

    public int OpenStreams { get; init; } = 32;

    public int RunningStudies { get; init; } = 8;

    public void Configure(RateLimiterOptions options)
    {
        options.GlobalLimiter = PartitionedRateLimiter.Create((HttpContext context) =>
            RateLimitPartition.GetTokenBucketLimiter($"{context.Connection.RemoteIpAddress}", _ => new()
            {
                TokenLimit = 4 * RequestsASecond,
                TokensPerPeriod = RequestsASecond,
                ReplenishmentPeriod = TimeSpan.FromSeconds(1),
            }));
        options.AddConcurrencyLimiter(Streams, streams => streams.PermitLimit = OpenStreams);
        options.AddConcurrencyLimiter(Backups, backups => backups.PermitLimit = RunningBackups);
        options.AddConcurrencyLimiter(Imports, imports =>
        {
            imports.PermitLimit = RunningImports;
            imports.QueueLimit = WaitingImports;
        });
        options.OnRejected = (rejected, _) => new(Problems.Write(
            rejected.HttpContext,
            StatusCodes.Status429TooManyRequests,
            $"This twin takes {RequestsASecond} requests a second from one address, {OpenStreams} open streams, "
            + $"{RunningBackups} backups and {RunningImports + WaitingImports} imports at a time. Try again shortly."));
    }
}
