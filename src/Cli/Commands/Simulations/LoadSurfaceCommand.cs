using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class LoadSurfaceCommand
{
    public static Command Create(Tool tool)
    {
        var output = Flags.Text("--out", "FILE", "The CSV file to write.", required: true);
        var command = new Command("load-surface", "Compute the reference load surface again. It takes some minutes.")
        {
            output,
        };
        command.SetAction(call =>
        {
            var path = call.GetRequiredValue(output);
            using var file = LocalFiles.Create(path);
            var builder = new LoadSurfaceBuilder(Nrel5Mw.Design, SurfaceGrid.Fine);
            var text = LoadSurfaceText.Format(tool.Terminal.WithProgress(builder.Build));
            file.Write(text);
            tool.Show<Written>(call, Terminal.Document(new Written(path, text.AsSpan().Count('\n') - 1)), Written.Show);
        });
        return command;
    }
}
