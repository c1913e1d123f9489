using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Cli.Commands;

internal static class LoadSurfaceCommand
{
    private const int NodesANotice = 10;

    public static Command Create(Tool tool)
    {
        var output = Flags.Text("--out", "FILE", "The CSV file to write.", required: true);
        var command =
            new Command("load-surface", "Compute the reference load surface again. It takes some minutes.") { output };
        command.SetAction(call =>
        {
            var path = call.GetRequiredValue(output);
            using var file = LocalFiles.Create(path);
            var done = 0;
            var text = LoadSurfaceText.Format(new LoadSurfaceBuilder(Nrel5Mw.Design).Build(() =>
            {
                if (Interlocked.Increment(ref done) is var count && count % NodesANotice == 0)
                {
                    tool.Terminal.Notice($"{count} of {LoadSurfaceBuilder.NodeCount} wind conditions");
                }
            }));
            file.Write(text);
            tool.Show<Written>(call, Terminal.Document(new Written(path, text.AsSpan().Count('\n') - 1)), Written.Show);
        });
        return command;
    }
}
