using System.CommandLine;
using System.Text.Json;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands.Running;

internal static class DemoCommand
{
    private const string Farm = "demo";

    private static readonly DispatchRequest Demand =
        new() { DemandKw = 15_000, WindSpeedMs = 11, WindDirectionDeg = 240 };

    public static Command Create(Tool tool)
    {
        var seed = Flags.Seed();
        var serve = Flags.Switch("--serve", "Then keep it up, with its dashboard.");
        var flags = new ServeFlags();
        var command =
            new Command("demo", "Simulate a farm, import it, and show its health and a dispatch.") { seed, serve };
        flags.Options.ToList().ForEach(command.Add);
        command.SetAction(async (call, cancel) =>
        {
            var scratch = tool.NamesATwin(call) ? null : Directory.CreateTempSubdirectory("farmtwin-demo-");
            try
            {
                tool.Terminal.Notice(
                    $"Simulating {DemoFarm.Days} days of a dozen turbines, and importing their SCADA.");
                var files = Task.Run(() => Files(call.GetValue(seed) ?? 1), cancel);
                async Task Demonstrate(TwinClient twin) =>
                    tool.Show<Result>(call, await Run(twin, await files, cancel), Show);
                if (call.GetValue(serve))
                {
                    await flags.Serve(tool, call, scratch?.FullName ?? tool.Store(call), Demonstrate, cancel);
                    return;
                }

                await using var connected = await tool.Connect(call, cancel, scratch?.FullName);
                await Demonstrate(connected);
            }
            finally
            {
                scratch?.Delete(recursive: true);
            }
        });
        return command;
    }

    private static async Task<JsonElement> Run(
        TwinClient twin, MultipartFormDataContent files, CancellationToken cancel)
    {
        await RefuseToMixWithOthers(twin, cancel);
        await twin.Send(HttpMethod.Post, TwinClient.Route(Farm, "scada"), files, cancel);
        return Terminal.Document(new
        {
            Health = await twin.Get(TwinClient.Route(Farm, "health"), cancel),
            Dispatch = await twin.Send(HttpMethod.Post, TwinClient.Route(Farm, "dispatch"), Demand, cancel),
        });
    }

    /// <summary>Simulated records must not land on top of real ones that a user has called "demo".</summary>
    private static async Task RefuseToMixWithOthers(TwinClient twin, CancellationToken cancel)
    {
        var last = DemoFarm.Start.AddDays(DemoFarm.Days) - ScadaRecord.Duration;
        var farms = TwinClient.As<FarmList>(await twin.Get("farms", cancel)).Farms;
        var turbines = DemoFarm.Layout.Entries.Length;
        if (farms.Any(farm => farm.Farm == Farm && (farm.Last != last || farm.Turbines != turbines)))
        {
            throw new InvalidInputException($"This twin has another farm called '{Farm}'. Pick another --store.");
        }
    }

    private static MultipartFormDataContent Files(int seed) => UploadContent.Of(
        [InMemory("demo.csv", text => ScadaWriter.Write(text, DemoFarm.Scada(seed), ScadaLogger.Channels))],
        InMemory("layout.csv", text => LayoutWriter.Write(text, DemoFarm.Layout)));

    private static InputFile InMemory(string name, Action<TextWriter> write)
    {
        using var bytes = new MemoryStream();
        using (var text = new StreamWriter(bytes))
        {
            write(text);
        }

        return InputFile.FromBytes(name, bytes.ToArray());
    }

    private static void Show(Terminal terminal, Result result)
    {
        var ageing = DemoFarm.GeneratorAgeing;
        var loss = DemoFarm.GearboxLoss;
        terminal.Line($"The twin was not told this: {DemoFarm.AgeingGenerator}'s generator has been ageing since "
            + $"{ageing.Onset.Day().Iso()}, and {DemoFarm.LossyGearbox}'s gearbox has lost {loss.Size:0 %} since "
            + $"{loss.Onset.Day().Iso()}.\n");
        HealthView.Show(terminal, result.Health);
        terminal.Line();
        DispatchView.Show(
            terminal, result.Dispatch with { Notices = result.Dispatch.Notices.RemoveRange(result.Health.Notices) });
        terminal.Line("""

            To go on with your own files (ten-minute SCADA as CSV, xlsx or Parquet, and an asset table):
              farmtwin ingest myfarm exports/*.csv --layout turbines.csv --dry-run
              farmtwin ingest myfarm exports/*.csv --layout turbines.csv
              farmtwin health myfarm
              farmtwin dispatch myfarm --demand-kw 3000 --wind-speed 9 --wind-direction 225
            To look closer, in a browser or here:
              farmtwin demo --serve
              farmtwin demo --store .farmtwin
              farmtwin health demo T07
            """);
    }

    internal sealed record Result(FarmHealth Health, DispatchPlan Dispatch);
}
