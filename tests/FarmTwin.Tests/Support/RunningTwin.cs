using FarmTwin.Cli.Hosting;
using FarmTwin.Silo;

namespace FarmTwin.Tests.Support;

/// <summary>A silo and a gateway on an empty store, as <c>farmtwin serve</c> runs them.</summary>
public sealed class RunningTwin : IAsyncLifetime
{
    private EmbeddedTwin _twin = null!;

    internal Scratch Scratch { get; } = new();

    internal HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public async ValueTask InitializeAsync()
    {
        _twin = await EmbeddedTwin.Start(StoreFolder.TryHold(Scratch["store"])!, [EmbeddedTwin.EphemeralUrl], false);
        Http.BaseAddress = new(_twin.Address, "api/v1/");
    }

    public async ValueTask DisposeAsync()
    {
        Http.Dispose();
        await _twin.DisposeAsync();
        Scratch.Dispose();
    }

    internal Task<CommandResult> Run(params string[] arguments) =>
        CommandResult.Of([.. arguments, "--server", _twin.Address.ToString()]);
}
