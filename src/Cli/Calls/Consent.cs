using System.CommandLine;
using System.Text.Json;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Scada;

namespace FarmTwin.Cli.Calls;

/// <summary>How a command that removes data says what it will do, and asks before it does.</summary>
internal sealed class Consent(Tool tool)
{
    private readonly Option<bool> _yes = Flags.Switch("--yes", "Do not ask first.");
    private readonly Option<bool> _dryRun = Flags.Switch("--dry-run", "Show what would be done, and change nothing.");

    public void AddTo(Command command)
    {
        command.Options.Add(_yes);
        command.Options.Add(_dryRun);
    }

    public bool IsGiven(ParseResult call) => call.GetValue(_yes) || call.GetValue(_dryRun);

    /// <returns>The exit status.</returns>
    public async Task<int> Correct(
        ParseResult call,
        HttpMethod method,
        string farm,
        string resource,
        (string Name, object? Value)[] query,
        CancellationToken cancel)
    {
        await using var twin = await tool.Connect(call, cancel);
        Task<JsonElement> Send(bool isDry) =>
            twin.Send(method, TwinClient.Route(farm, resource, [.. query, ("dryRun", isDry)]), null, cancel);

        if (tool.Terminal.Keyboard is not null && !IsGiven(call))
        {
            var plan = TwinClient.As<CorrectionReport>(Wording.Of(await Send(isDry: true)));
            ShowChanges(tool.Terminal.Aside(), plan);
            if (!tool.Terminal.Confirms("Go on?"))
            {
                tool.Terminal.Notice("Nothing was changed.");
                return 1;
            }

            // A feed may bring a later import while the user reads.
            query = plan.Import is { } id ? [("import", id)] : query;
        }

        tool.Show<CorrectionReport>(call, await Send(call.GetValue(_dryRun)), (terminal, report) =>
        {
            ShowChanges(terminal, report);
            terminal.Line(report.DryRun ? "Dry run: nothing was changed." : "Done.");
        });
        return 0;
    }

    private static void ShowChanges(Terminal terminal, CorrectionReport report)
    {
        terminal.Line(
            report.Import is { } id ? $"Undoing import {id} of farm {report.Farm}:" : $"In farm {report.Farm}:");
        if (!report.Changes.IsEmpty)
        {
            terminal.Table(
                report.Changes,
                new("Turbine", change => change.Turbine),
                new("", change => change.Fate.Kebab()),
                new("Count", change => change.Count, "N0"),
                new("What", change => change.What),
                new("First (UTC)", change => change.First?.Iso() ?? ""),
                new("Last (UTC)", change => change.Last?.Iso() ?? ""));
        }

        terminal.Notice(report.DeletesFarm ? ["Nothing else is in the farm, so it is deleted."] : report.Notices);
    }
}
