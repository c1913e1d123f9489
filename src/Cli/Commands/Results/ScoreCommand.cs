using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;

namespace FarmTwin.Cli.Commands.Results;

internal static class ScoreCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var log = new Argument<string>("FAILURES") { Description = "A table of turbine, time and component." };
        var window = Flags.Number("--window-days", "How long before a failure a cleared alarm still warns of it [60].");
        var zone = Flags.Text("--timezone", "ZONE", "The zone of times without an offset, such as Europe/Paris.");
        var order = Flags.Text("--date-order", "dmy|mdy|ymd", "How to read dates like 03/04/2023.");
        var command = new Command("score", "Hold the alarms against a failure log, and against chance.")
        {
            farm, log, window, zone, order,
        };
        command.SetAction(async (call, cancel) =>
        {
            using var body = UploadContent.Of([LocalFiles.Existing(call.GetRequiredValue(log))], layout: null);
            var route = TwinClient.Route(
                call.GetRequiredValue(farm),
                "score",
                ("windowDays", call.GetValue(window)),
                ("timezone", call.GetValue(zone)),
                ("dateOrder", call.GetValue(order)));
            await using var twin = await tool.Connect(call, cancel);
            tool.Show<AlarmScore>(call, await twin.Send(HttpMethod.Post, route, body, cancel), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, AlarmScore score)
    {
        terminal.Table(
            score.Events,
            new("At (UTC)", one => one.At.Day().Iso()),
            new("Turbine", one => one.Turbine),
            new("Component", one => one.Component?.Kebab() ?? ""),
            new("Warned", one => one.Reason ?? $"{one.LeadDays:0.#} days ahead"),
            new("Remark", one => one.Remark ?? ""));
        terminal.Line($"Warned of {score.Warned} of {score.Scored} failures, with {score.FalseAlarms.Length} false "
            + $"alarms: {score.FalseAlarmsPerTurbineYear:0.00} a turbine-year.");
        if (score.Chance is { } chance)
        {
            terminal.Line($"Shifted in time, the same alarms warn of {chance.Warned:0.0} on average, and of as many in "
                + $"{chance.AsGoodShare:0 %} of {chance.Shifts} shifts.");
        }

        foreach (var (turbine, alarm) in score.FalseAlarms)
        {
            terminal.Line($"False: {turbine} on {alarm.RaisedAt.Day().Iso()}: {alarm.Evidence}");
        }

        terminal.Notice(score.Notices);
    }
}
