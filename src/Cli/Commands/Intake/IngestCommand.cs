using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;
using FarmTwin.Formats.Yaml;
using FarmTwin.Gateway.Imports;

namespace FarmTwin.Cli.Commands.Intake;

internal static class IngestCommand
{
    private static readonly TimeSpan QuietFor = TimeSpan.FromSeconds(2);

    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var files = new Argument<string[]>("FILE")
        {
            Description = "SCADA exports and status logs: CSV, xlsx or Parquet, also in gzip, zip or a folder; "
                + "- for standard input.",
        };
        var layout = Flags.Text("--layout", "FILE", "An asset table, or a windIO or FLORIS file.");
        var rating = Flags.Number("--rated-power-kw", "The rated power of the turbines in these files.");
        var diameter = Flags.Number("--rotor-diameter-m", "Their rotor diameter.");
        var hub = Flags.Number("--hub-height-m", "Their hub height.");
        var commissioned = Flags.Text("--commissioned", "DATE", "When they went into service, such as 2016-04-15.");
        var turbineFile = Flags.Text(
            "--turbine-file",
            "FILE",
            "Their curves (a table, windIO or FLORIS), or their description for loads; 'none' takes both back.");
        var loadTable = Flags.Text(
            "--load-table", "FILE", "Their equivalent loads over wind and turbulence; 'none' takes it back.");
        var turbine = Flags.Text("--turbine", "ID", "The turbine's name, for files without a turbine column.");
        var map = Flags.Repeated("--map", "CHANNEL=COLUMN", "Names a channel's column; 'none' leaves the channel out.");
        var unit = Flags.Repeated("--unit", "CHANNEL=UNIT", "Names a channel's unit, such as power=Wh.");
        var zone = Flags.Text("--timezone", "ZONE", "The zone of times without an offset, such as Europe/Paris.");
        var order = Flags.Text("--date-order", "dmy|mdy|ymd", "How to read dates like 03/04/2023.");
        var stamp = Flags.Text("--stamp", "start|end", "Which end of its interval a row's time marks [start].");
        var encoding = Flags.Text("--encoding", "NAME", "The code page of text that is not Unicode [windows-1252].");
        var keep = Flags.Repeated(
            "--keep", "COLUMN", "Keeps a minimum, maximum or deviation too; 'all' keeps all, 'none' no signal.");
        var signal = Flags.Repeated(
            "--signal", "COLUMN=COMPONENT", "Watches a column as that component's temperature; 'none' does not.");
        var step = Flags.Text("--step", "MINUTES", "The time that each row is the mean of [as the rows show].");
        var farDates = Flags.Switch("--allow-far-dates", "Take a few rows that lie over a year from all others.");
        var dryRun = Flags.Switch("--dry-run", "Show what would be read, and store nothing.");

        var command = new Command("ingest", "Import SCADA into a farm, making the farm if it is new.")
        {
            farm, files, layout, rating, diameter, hub, commissioned, turbineFile, loadTable, turbine, map, unit, zone,
            order, stamp, step, encoding, keep, signal, farDates, dryRun,
        };
        command.SetAction(async (call, cancel) =>
        {
            var scada = (call.GetValue(files) ?? []).SelectMany(LocalFiles.Matching).ToList();
            var table = call.GetValue(layout) is { } path ? LocalFiles.Existing(path) : null;
            var included = table is not null && YamlFile.IsYaml(table) ? LocalFiles.NamedBy(table, Plant.Read) : null;
            var described = FileOf(call.GetValue(turbineFile));
            using var body = UploadContent.Of(
                scada,
                table,
                [.. included ?? [], .. described is null ? [] : LocalFiles.NamedBy(described, ReadTurbine)],
                FileOf(call.GetValue(loadTable)),
                described);
            var route = TwinClient.Route(call.GetRequiredValue(farm), "scada",
            [
                .. (call.GetValue(map) ?? []).Select(pair => ("map", pair)),
                .. (call.GetValue(unit) ?? []).Select(pair => ("unit", pair)),
                .. (call.GetValue(keep) ?? []).Select(column => ("keep", column)),
                .. (call.GetValue(signal) ?? []).Select(pair => ("signal", pair)),
                ("ratedPowerKw", call.GetValue(rating)),
                ("rotorDiameterM", call.GetValue(diameter)),
                ("hubHeightM", call.GetValue(hub)),
                ("commissioned", call.GetValue(commissioned)),
                ("turbineFile", call.GetValue(turbineFile) is Asset.NoFile ? Asset.NoFile : null),
                ("loadTable", call.GetValue(loadTable) is Asset.NoFile ? Asset.NoFile : null),
                ("turbine", call.GetValue(turbine)),
                ("timezone", call.GetValue(zone)),
                ("dateOrder", call.GetValue(order)),
                ("stamp", call.GetValue(stamp)),
                ("step", call.GetValue(step)),
                ("encoding", call.GetValue(encoding)),
                ("allowFarDates", call.GetValue(farDates) ? true : null),
                ("dryRun", call.GetValue(dryRun)),
            ]);

            await using var twin = await tool.Connect(call, cancel);
            var importing = twin.Send(HttpMethod.Post, route, body.Any() ? body : null, cancel);
            await Follow(importing, twin, call.GetRequiredValue(farm), tool.Terminal, cancel);
            var summary = await importing;
            if (described is not null && !call.GetValue(dryRun) && !TurbineFile.HasCurves(described, LocalFiles.All()))
            {
                var type = DesignFile.Read(described, LocalFiles.All()).Name;
                await AwaitOwnSurface(twin, call.GetRequiredValue(farm), type, tool.Terminal, cancel);
            }

            tool.Show<ImportSummary>(call, summary, ImportView.Show);
        });
        return command;
    }

    private static object ReadTurbine(InputFile file, FileSet files) =>
        TurbineFile.HasCurves(file, files) ? TurbineFile.Facts(file, files, []) : DesignFile.Read(file, files);

    private static InputFile? FileOf(string? path) => path is null or Asset.NoFile ? null : LocalFiles.Existing(path);

    private static async Task AwaitOwnSurface(
        TwinClient twin, string farm, string type, Terminal terminal, CancellationToken cancel)
    {
        var surfaces = await SurfaceJobs.Await(twin, farm, "The turbine file is stored.", terminal, cancel);
        if (surfaces.FirstOrDefault(one => one.TurbineFile == type && one.Failure is not null) is { } failed)
        {
            throw new InvalidInputException(
                $"The import is stored, but {failed.TurbineFile} does not run, so it stays generic. {failed.Failure}");
        }
    }

    /// <summary>Shows an import's progress, once it has taken long enough to need that.</summary>
    private static async Task Follow(
        Task importing, TwinClient twin, string farm, Terminal terminal, CancellationToken cancel)
    {
        using var bar = terminal.Progress();
        await Task.WhenAny(importing, Task.Delay(QuietFor, cancel));
        for (; !importing.IsCompleted; await Task.WhenAny(importing, Task.Delay(TwinClient.JobPoll, cancel)))
        {
            var status = TwinClient.As<ImportStatus>(await twin.Get(TwinClient.Route(farm, "scada/progress"), cancel));
            if (status.Progress is { } share)
            {
                bar.Show(share);
            }
        }
    }
}
