using System.CommandLine;
using System.Text.Json;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Scheduling;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Cli.Commands;

internal static class ScheduleCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var forecast = new Argument<string>("FORECAST")
        {
            Description = "A table of time, wind speed and direction, and perhaps price, limit-kw and demand-kw.",
        };
        var strategy = Flags.Choice<DispatchStrategy>("--strategy", "How to share the power [health].");
        var ramp = Flags.Number("--ramp-kw", "How far a turbine's reference may move from one step to the next.");
        var run = Flags.Number("--min-run-minutes", "How long a turbine runs at least after a start [30].");
        var stop = Flags.Number("--min-stop-minutes", "How long it rests at least after a stop [30].");
        var start = Flags.Number("--start-cost", "What a start costs beside its wear [0].");
        var stopped = Flags.Repeated("--stopped", "TURBINE", "A turbine to leave out.");
        var zone = Flags.Text("--timezone", "ZONE", "The zone of times without an offset, such as Europe/Paris.");
        var order = Flags.Text("--date-order", "dmy|mdy|ymd", "How to read dates like 03/04/2023.");
        var output = Flags.Text("--out", "FILE", "Write each turbine's references as CSV.");
        var apply = Flags.Switch("--apply", "Store the schedule.");
        var command = new Command("schedule", "Plan each turbine's references for a forecast of wind and prices.")
        {
            farm, forecast, strategy, ramp, run, stop, start, stopped, zone, order, output, apply,
        };
        command.SetAction(async (call, cancel) =>
        {
            using var body = UploadContent.Of([LocalFiles.Existing(call.GetRequiredValue(forecast))], layout: null);
            var route = TwinClient.Route(call.GetRequiredValue(farm), "schedule",
            [
                ("strategy", call.GetValue(strategy)?.Kebab()),
                ("rampKw", call.GetValue(ramp)),
                ("minRunMinutes", call.GetValue(run)),
                ("minStopMinutes", call.GetValue(stop)),
                ("startCost", call.GetValue(start)),
                ("timezone", call.GetValue(zone)),
                ("dateOrder", call.GetValue(order)),
                ("apply", call.GetValue(apply)),
                .. (call.GetValue(stopped) ?? []).Select(turbine => ("stopped", turbine)),
            ]);
            await using var twin = await tool.Connect(call, cancel);
            var answer = await twin.Send(HttpMethod.Post, route, body, cancel);
            if (call.GetValue(output) is { } path)
            {
                using var text = LocalFiles.Create(path);
                ScheduleWriter.Write(text, answer.Deserialize<Schedule>(ApiJson.Options)!);
            }

            tool.Show<Schedule>(call, answer, Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, Schedule schedule)
    {
        terminal.Table(
            schedule.Steps,
            new("From (UTC)", step => $"{step.Time:yyyy-MM-dd HH:mm}"),
            new("Price", step => step.Price, "N2"),
            new("Available\nkW", step => step.Turbines.Sum(turbine => turbine.AvailableKw), "N0"),
            new("Limit\nkW", step => step.LimitKw, "N0"),
            new("Demand\nkW", step => step.DemandKw, "N0"),
            new("Delivered\nkW", step => step.DeliveredKw, "N0"),
            new("Turbines\nrunning", step => step.Turbines.Count(turbine => turbine.ReferenceKw > 0), "N0"));
        terminal.Line($"{schedule.EnergyMwh:N1} MWh earn {schedule.Revenue:N0}. Wear costs an estimated "
            + $"{schedule.WearCost:N0}, with {schedule.Starts} starts. "
            + (schedule.Applied ? "The schedule is stored." : "Nothing is stored without --apply."));
        terminal.Notice(schedule.Notices);
    }
}
