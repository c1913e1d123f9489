using Orleans.Configuration;

namespace FarmTwin.Hosting;

/// <summary>What silos and gateways must agree on. An import is committed in one call, however large it is.</summary>
internal static class Messaging
{
    /// <summary>
    /// Some 300 turbine-years of channels alone. It stays below the gigabyte that Redis takes in one command.
    /// </summary>
    public const int MostRecordBytes = 800_000_000;

    public static void Configure(MessagingOptions options)
    {
        options.ResponseTimeout = TimeSpan.FromMinutes(5);
        options.MaxMessageBodySize = 1 << 30;
    }
}
