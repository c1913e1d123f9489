using System.CommandLine;
using System.Text.Json;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;

namespace FarmTwin.Cli.Calls;

/// <summary>What all commands share: the terminal, the way to the twin, and the options that choose them.</summary>
internal sealed class Tool(Terminal terminal)
{
    private const string DefaultStore = ".farmtwin";

    private readonly Option<string> _store = Shared<string>(
        "--store", $"The embedded store's folder [{DefaultStore}].");
    private readonly Option<string> _server = Shared<string>(
        "--server", "A running gateway's URL, in place of a store.");
    private readonly Option<bool> _json = Shared<bool>("--json", "Print one JSON document.");
    private readonly Option<bool> _verbose = Shared<bool>("--verbose", "Show the host's log on standard error.");

    public Terminal Terminal => terminal;

    public void AddOptionsTo(RootCommand root)
    {
        foreach (var option in new Option[] { _store, _server, _json, _verbose })
        {
            root.Options.Add(option);
        }
    }

    public bool IsVerbose(ParseResult call) => call.GetValue(_verbose);

    public bool NamesATwin(ParseResult call) => (call.GetValue(_store) ?? call.GetValue(_server)) is not null;

    public string Store(ParseResult call) => call.GetValue(_store) ?? DefaultStore;

    /// <summary>The server named, else the one that holds the store, else one in this process.</summary>
    public Task<TwinClient> Connect(ParseResult call, CancellationToken cancel, string? store = null)
    {
        if (call.GetValue(_server) is not { } server)
        {
            return TwinClient.ToStore(store ?? Store(call), IsVerbose(call), terminal, cancel);
        }

        return call.GetValue(_store) is null && Uri.TryCreate(server, UriKind.Absolute, out var address)
            && address.Scheme is "http" or "https"
            ? Task.FromResult(new TwinClient(address) { Watch = new(terminal, ServerWatch.UsualPatience) })
            : throw new InvalidInputException("--server takes a URL such as http://127.0.0.1:5080, and no --store.");
    }

    /// <summary>Prints a document as JSON if that was asked for, and else for people.</summary>
    public void Show<T>(ParseResult call, JsonElement document, Action<Terminal, T> forPeople)
    {
        document = Wording.Of(document);
        if (call.GetValue(_json))
        {
            terminal.Json(document);
        }
        else
        {
            forPeople(terminal, TwinClient.As<T>(document));
        }
    }

    public void ShowWritten(ParseResult call, string path) =>
        Show<object>(call, Terminal.Document(new { File = path }), (_, _) => terminal.Line($"Wrote {path}."));

    private static Option<T> Shared<T>(string name, string description) =>
        new(name) { Description = description, Recursive = true };
}
