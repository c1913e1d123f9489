using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands.Intake;

internal static class EventCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var turbine = Flags.Optional("TURBINE", "The turbine, unless the event is farm-wide.");
        var replaced = Flags.Choice<Component>(
            "--replaced", "A new component, which restarts its model or its damage.");
        var repaired = Flags.Choice<Component>("--repaired", "A mended component. It is marked, and restarts nothing.");
        var component = Flags.Choice<Component>("--component", "The component that a --note alone is about.");
        var relearn = Flags.Text(
            "--relearn", "MONITOR", "It learns what is normal anew from --at on, as after a change of settings.");
        var acknowledged = Flags.Choice<AlarmKind>(
            "--acknowledged", "Marks an alarm as seen; the latest, without --at.");
        var farmWide = Flags.Switch(
            "--farm-wide", "A storm or grid failure from --at to --until, which suspends the vote.");
        var stopped = Flags.Switch("--stopped", "The turbine is out of service, and so out of dispatch and studies.");
        var started = Flags.Switch("--started", "It is back in service.");
        var controller = Flags.Choice<ControllerKind>(
            "--controller", "The turbine's controller from then on. The command waits for its load surface.");
        var weight = Flags.HealthWeight();
        var at = Flags.Time("--at", "When it happened, in UTC, such as 2016-07-11T19:48.");
        var until = Flags.Time("--until", "When a farm-wide event ended.");
        var note = Flags.Text("--note", "TEXT", "A remark to keep with the event, or by itself.");
        var withdraw = Flags.Switch("--withdraw", "Take this event back.");

        var command = new Command("event", "Record what SCADA does not show; with only a farm, list its events.")
        {
            farm, turbine, replaced, repaired, relearn, acknowledged, farmWide, stopped, started, controller, weight,
            at, until, note, component, withdraw,
        };
        command.SetAction(async (call, cancel) =>
        {
            var name = call.GetRequiredValue(farm);
            var id = call.GetValue(turbine);
            var alarm = call.GetValue(acknowledged);
            (bool Given, EventKind Kind)[] kinds =
            [
                (call.GetValue(replaced) is not null, EventKind.ComponentReplaced),
                (call.GetValue(repaired) is not null, EventKind.ComponentRepaired),
                (call.GetValue(relearn) is not null, EventKind.Relearn),
                (alarm is not null, EventKind.AlarmAcknowledged),
                (call.GetValue(stopped), EventKind.Stopped),
                (call.GetValue(started), EventKind.Started),
                (call.GetValue(controller) is not null || call.GetValue(weight) is not null, EventKind.ControllerSet),
                (call.GetValue(farmWide), EventKind.FarmWide),
            ];
            EventKind? kind = kinds.Where(flag => flag.Given).Select(flag => flag.Kind).ToList() switch
            {
                [EventKind.FarmWide] when id is null && call.GetValue(until) is not null => EventKind.FarmWide,
                [not EventKind.FarmWide and var only] when id is not null => only,
                [] when call.GetValue(note) is not null => EventKind.Note,
                [] when id is null && call.GetValue(at) is null && !call.GetValue(withdraw) => null,
                _ => throw new InvalidInputException("Give a --note, or a turbine with one of --replaced, --repaired, "
                    + "--relearn, --acknowledged, --stopped, --started and --controller, or --farm-wide with --at "
                    + "and --until."),
            };
            ControllerSetting? setting = null;
            if (kind == EventKind.ControllerSet)
            {
                var chosen = call.GetValue(controller)
                    ?? throw new InvalidInputException($"{weight.Name} needs {controller.Name}.");
                setting = new ControllerSetting(chosen, call.GetValue(weight) ?? 0).Checked();
            }

            await using var twin = await tool.Connect(call, cancel);
            var farmEvent = kind is null ? null : new FarmEvent
            {
                Kind = kind.Value,
                At = call.GetValue(at) ?? await DefaultTime(twin, name, id, kind.Value, alarm, cancel),
                Until = call.GetValue(until),
                Turbine = id,
                Component = call.GetValue(replaced) ?? call.GetValue(repaired) ?? call.GetValue(component),
                Monitor = call.GetValue(relearn),
                Alarm = alarm,
                Controller = setting,
                Note = call.GetValue(note),
            };
            var change = call.GetValue(withdraw) ? HttpMethod.Delete : HttpMethod.Post;
            var method = kind is null ? HttpMethod.Get : change;
            var events = await twin.Send(method, TwinClient.Route(name, "events"), farmEvent, cancel);
            if (setting is not null && method == HttpMethod.Post)
            {
                await SurfaceJobs.Await(twin, name, "The event is recorded.", tool.Terminal, cancel);
            }

            tool.Show<EventList>(call, events, Show);
        });
        return command;
    }

    /// <summary>The present is the turbine's last record, or its last event or alarm if that is later.</summary>
    private static async Task<DateTime> DefaultTime(
        TwinClient twin, string farm, string? id, EventKind kind, AlarmKind? alarmKind, CancellationToken cancel)
    {
        if (id is null || kind is EventKind.ComponentReplaced or EventKind.ComponentRepaired or EventKind.Relearn)
        {
            throw new InvalidInputException("Give the event's time with --at, such as --at 2016-07-11T19:48.");
        }

        var health = await twin.Get(TwinClient.Route(farm, "health", ("turbine", id)), cancel);
        var turbine = TwinClient.As<FarmHealth>(health).Turbines.Single();
        if (alarmKind is null)
        {
            var events = TwinClient.As<EventList>(await twin.Get(TwinClient.Route(farm, "events"), cancel)).Events;
            return events.Where(other => other.Turbine == id).Select(other => other.At)
                .Concat(turbine.Alarms.Select(alarm => alarm.RaisedAt))
                .Append(turbine.Last)
                .Max();
        }

        var alarm = turbine.Alarms.LastOrDefault(alarm => alarm.Kind == alarmKind)
            ?? throw new InvalidInputException($"Turbine '{id}' has had no {alarmKind.Value.Kebab()} alarm.");

        // As late in the alarm as is known, which keeps it inside when late records move the alarm's start.
        return alarm.AcknowledgedAt ?? new[] { alarm.RaisedAt, alarm.ClearedAt ?? turbine.Last }.Max();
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
                EventKind.ComponentRepaired => $"{e.Component?.Kebab()} repaired",
                EventKind.Note => e.Component is { } part ? $"note on the {part.Kebab()}" : "note",
                EventKind.Relearn => $"{e.Monitor} learns anew",
                EventKind.AlarmAcknowledged => $"{e.Alarm?.Kebab()} alarm acknowledged",
                EventKind.ControllerSet => $"controller {e.Controller}",
                EventKind.Stopped or EventKind.Started => e.Kind.Kebab(),
                _ => $"farm-wide event until {e.Until:yyyy-MM-dd HH:mm}",
            }),
            new("Note", e => e.Note ?? ""),
            new("By", e => e.By ?? ""));
    }
}
