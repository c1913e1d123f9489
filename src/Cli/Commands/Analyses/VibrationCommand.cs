using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Vibration;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Cli.Commands.Analyses;

internal static class VibrationCommand
{
    private const int MostFiles = 500;

    public static Command Create(Tool tool)
    {
        var files = new Argument<string[]>("FILE")
        {
            Description = "Recordings, as CSV or WAV.",
            Arity = ArgumentArity.OneOrMore,
        };
        var format = new VibrationFlags();
        var against =
            Flags.Repeated("--against", "FILE", "A second set, such as faulty ones, to separate from the first.");
        var spectrum = Flags.Text("--spectrum", "FILE", "Write the first recording's order spectrum as CSV.");
        var farm = Flags.Text("--farm", "FARM", "Send them to this farm's twin, which classes and trends them.");
        var turbine = Flags.Text("--turbine", "ID", "The turbine in that farm.");
        var start = Flags.Text("--start", "TIME", "For a twin, when the first sample was taken, in ISO 8601.");
        against.AllowMultipleArgumentsPerToken = true;
        var command =
            new Command("vibration", "Average a planetary stage's vibration, and give its spectrum and FM0.") { files };
        List<Option> options = [.. format.Options, against, spectrum, farm, turbine, start];
        options.ForEach(command.Add);
        command.SetAction(async (call, cancel) =>
        {
            var inputs = Files(call.GetValue(files));
            var others = Files(call.GetValue(against));
            var how = format.Read(call);
            tool.Terminal.Notice(
                how.Teeth is null ? [$"The stage is taken to be {how.Stage()}; --teeth gives yours."] : []);
            if ((call.GetValue(farm), call.GetValue(turbine)) is (null, null))
            {
                var first = Analysed(inputs, how);
                var second = Analysed(others, how);
                WriteSpectrum(call.GetValue(spectrum), first[0], how.Stage());
                tool.Show<VibrationReport>(
                    call, Terminal.Document(VibrationReport.Of(how.Stage(), first, second)), VibrationView.Show);
                return;
            }

            if (call.GetValue(farm) is not { } farmName || call.GetValue(turbine) is null)
            {
                throw new InvalidInputException("--farm and --turbine go together.");
            }

            if (others.Count > 0 || call.GetValue(spectrum) is not null)
            {
                throw new InvalidInputException("--against and --spectrum do not go with --farm.");
            }

            if (inputs.Count > 1 && call.GetValue(start) is not null)
            {
                throw new InvalidInputException("--start is for one file. Several need ISO 8601 times of their own.");
            }

            var route = TwinClient.Route(
                farmName,
                "vibration",
                [("turbine", call.GetValue(turbine)), ("start", call.GetValue(start)), .. VibrationFlags.Query(how)]);
            await using var twin = await tool.Connect(call, cancel);
            var receipts = new List<System.Text.Json.JsonElement>();
            foreach (var input in inputs)
            {
                using var body = UploadContent.Of([input], layout: null);
                receipts.Add(await twin.Send(HttpMethod.Post, route, body, cancel));
            }

            tool.Show<VibrationReceipts>(call, Terminal.Document(new { Recordings = receipts }), VibrationView.Show);
        });
        return command;
    }

    private static List<InputFile> Files(string[]? paths)
    {
        var files = (paths ?? []).SelectMany(LocalFiles.Matching).ToList();
        InvalidInputException.ThrowIfOutside(files.Count, 0, MostFiles, "The number of recordings");
        return files;
    }

    private static List<VibrationAnalysis> Analysed(List<InputFile> files, VibrationFile how) =>
        files.ConvertAll(file => how.Read(file).Analyse());

    private static void WriteSpectrum(string? path, VibrationAnalysis analysis, PlanetaryStage stage)
    {
        using var text = path is null ? TextWriter.Null : LocalFiles.Create(path);
        text.WriteLine("planetOrder,meshOrder,frequencyHz,amplitude");
        for (var order = 1; order < analysis.Average.Lines.Length / 2; order++)
        {
            var meshOrder = (double)order / stage.Planet;
            var hertz = meshOrder * analysis.Figures.MeshHz;
            var amplitude = analysis.Average.Amplitude(order);
            text.WriteLine($"{order},{meshOrder.Places(4)},{hertz.Places(3)},{amplitude:G6}");
        }
    }
}
