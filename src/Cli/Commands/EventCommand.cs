using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands;

internal static class EventCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var turbine = Flags.Optional("TURBINE", "The turbine, for a replacement or an acknowledgement.");
        var replaced = Flags.Choice<Component>(
            "--replaced", "A new component, which restarts its model or its damage.");
        var acknowledged = Flags.Choice<AlarmKind>(
            "--acknowledged", "Marks an alarm as seen; the latest, without --at.");
        var farmWide = Flags.Switch(
            "--farm-wide", "A storm or grid failure from --at to --until, which suspends the vote.");
        var at = Flags.Time("--at", "When it happened, in UTC, such as 2016-07-11T19:48.");
        var until = Flags.Time("--until", "When a farm-wide event ended.");
        var note = Flags.Text("--note", "TEXT", "A remark to keep with it.");
        var withdraw = Flags.Switch("--withdraw", "Take this event back.");

        var command = new Command("event", "Record what SCADA does not show; with only a farm, list its events.")
        {
            farm, turbine, replaced, acknowledged, farmWide, at, until, note, withdraw,
        };
        command.SetAction(async (call, cancel) =>
        {
            var (name, id, alarm) = (call.GetRequiredValue(farm), call.GetValue(turbine), call.GetValue(acknowledged));
            EventKind? kind = (call.GetValue(replaced), alarm, call.GetValue(farmWide)) switch
            {
                (not null, null, false) when id is not null => EventKind.ComponentReplaced,
                (null, not null, false) when id is not null => EventKind.AlarmAcknowledged,
                (null, null, true) when id is null && call.GetValue(until) is not null => EventKind.FarmWide,
                (null, null, false) when id is null && call.GetValue(at) is null && !call.GetValue(withdraw) => null,
                _ => throw new InvalidInputException(
                    "Give a turbine with --replaced or --acknowledged, or --farm-wide with --at and --until."),
            };

            await using var twin = await tool.Connect(call, cancel);
            var farmEvent = kind is null ? null : new FarmEvent
            {
                Kind = kind.Value,
                At = call.GetValue(at) ?? await InsideLatestAlarm(twin, name, id, alarm, cancel),
                Until = call.GetValue(until),
                Turbine = id,
                Component = call.GetValue(replaced),
                Alarm = alarm,
                Note = call.GetValue(note),
            };
            var method = kind is null ? HttpMethod.Get : call.GetValue(withdraw) ? HttpMethod.Delete : HttpMethod.Post;
            tool.Show<EventList>(
                call, await twin.Send(method, TwinClient.Route(name, "events"), farmEvent, cancel), Show);
        });
        return command;
    }

    private static async Task<DateTime> InsideLatestAlarm(
        TwinClient twin, string farm, string? id, AlarmKind? kind, CancellationToken cancel)
    {
        if (kind is null)
        {
            throw new InvalidInputException("Give the event's time with --at, such as --at 2016-07-11T19:48.");
        }

        var health = TwinClient.As<FarmHealth>(
            await twin.Get(TwinClient.Route(farm, "health", ("turbine", id)), cancel));
        var alarm = health.Turbines.SelectMany(turbine => turbine.Alarms).LastOrDefault(alarm => alarm.Kind == kind)
            ?? throw new InvalidInputException($"Turbine '{id}' has had no {kind.Value.Kebab()} alarm.");

        // As late in the alarm as is known, which keeps it inside when late records move the alarm's start.
        return alarm.AcknowledgedAt ?? new[] { alarm.RaisedAt, alarm.ClearedAt ?? health.Turbines[0].Last }.Max();
    }

    private static void Show(Terminal terminal, EventList list)
    {
        if (list.Events.IsEmpty)
        {
            terminal.Line("No events.");
            return;
        }

        terminal.Table(
            list.Events,
            new("At (UTC)", e => $"{e.At:yyyy-MM-dd HH:mm}"),
            new("Turbine", e => e.Turbine ?? ""),
            new("Event", e => e.Kind switch
            {
                EventKind.ComponentReplaced => $"{e.Component?.Kebab()} replaced",
                EventKind.AlarmAcknowledged => $"{e.Alarm?.Kebab()} alarm acknowledged",
                _ => $"farm-wide event until {e.Until:yyyy-MM-dd HH:mm}",
            }),
            new("Note", e => e.Note ?? ""));
    }
}
