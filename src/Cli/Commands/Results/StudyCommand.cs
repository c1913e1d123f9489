using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Studies;

namespace FarmTwin.Cli.Commands.Results;

internal static class StudyCommand
{
    public static Command Create(Tool tool)
    {
        var file = Flags.Optional(
            "FILE", "The study's YAML file. The same file again resumes it, or shows its result.");
        var csv = Flags.Text("--csv", "FILE", "Also write the result for each strategy and turbine as CSV.");
        var caps = Flags.Text("--caps", "FILE", "Also write the caps of its best-value strategies as CSV.");
        var turbines = Flags.Switch("--turbines", "Show each strategy's turbines too.");
        var detach = Flags.Switch("--detach", "Print the study's id and leave it to the server.");
        var follow = Flags.Text("--id", "ID", "Follow this study, in place of a file.");
        var cancelled = Flags.Text("--cancel", "ID", "Cancel this study.");
        var list = Flags.Switch("--list", "List the studies.");

        var command = new Command("study", "Compare derating strategies over a farm's life.")
        {
            file, csv, caps, turbines, detach, follow, cancelled, list,
        };
        command.SetAction(async (call, cancel) =>
        {
            var path = call.GetValue(file);
            var id = call.GetValue(follow);
            var toCancel = call.GetValue(cancelled);
            if (new[] { path, id, toCancel }.Count(given => given is not null) + (call.GetValue(list) ? 1 : 0) != 1)
            {
                throw new InvalidInputException("Give a study's file, or one of --id, --cancel and --list.");
            }

            using var body = path is null
                ? null
                : UploadContent.WithIncludes(path, (main, files) => new StudyFile(main, files));
            await using var twin = await tool.Connect(call, cancel);
            if (call.GetValue(list))
            {
                tool.Show<StudyList>(
                    call, await twin.Get("studies", cancel), (terminal, all) => Show(terminal, all.Studies));
                return;
            }

            var status = (toCancel, id) switch
            {
                ({ } stopped, _) =>
                    await twin.Send(HttpMethod.Post, $"{TwinClient.StudyRoute(stopped)}/cancel", null, cancel),
                (_, { } known) => await twin.Get(TwinClient.StudyRoute(known), cancel),
                _ => await twin.Send(HttpMethod.Post, "studies", body, cancel),
            };
            if (toCancel is not null || call.GetValue(detach))
            {
                tool.Show<StudyStatus>(call, status, (terminal, one) => Show(terminal, [one]));
                return;
            }

            id = await Follow(twin, TwinClient.As<StudyStatus>(status), tool.Terminal, cancel);
            var result = await twin.Get($"{TwinClient.StudyRoute(id)}/result", cancel);
            tool.Show<StudyResult>(
                call, result, (terminal, study) => StudyView.Show(terminal, study, call.GetValue(turbines)));
            if (call.GetValue(csv) is { } csvPath)
            {
                await using var text = LocalFiles.Create(csvPath);
                StudyWriter.Write(text, TwinClient.As<StudyResult>(result));
            }

            if (call.GetValue(caps) is { } capsPath)
            {
                var capped = TwinClient.As<StudyResult>(result).RequireCaps();
                await using var text = LocalFiles.Create(capsPath);
                StudyWriter.WriteCaps(text, capped);
            }
        });
        return command;
    }

    private static async Task<string> Follow(
        TwinClient twin, StudyStatus status, Terminal terminal, CancellationToken cancel)
    {
        terminal.Notice($"Study {status.Id}. If it is interrupted, the same command resumes it.");
        using (var bar = terminal.Progress())
        {
            while (status.State == StudyState.Running)
            {
                bar.Show(status.Progress);
                await Task.Delay(TwinClient.JobPoll, cancel);
                status = TwinClient.As<StudyStatus>(await twin.Get(TwinClient.StudyRoute(status.Id), cancel));
            }
        }

        return status.State == StudyState.Done
            ? status.Id
            : throw new IOException(
                status.Failure ?? $"Study {status.Id} was cancelled. Run its file again to resume it.");
    }

    private static void Show(Terminal terminal, ImmutableArray<StudyStatus> studies) => terminal.Table(
        studies,
        new("Id", study => study.Id),
        new("Name", study => study.Name),
        new("State", study => study.State.Kebab()),
        new("Progress", study => study.Progress, "0 %"),
        new("", study => study.Failure ?? ""));
}
