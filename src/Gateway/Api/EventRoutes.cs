using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Http;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Api;

internal sealed record EventList(ImmutableArray<FarmEvent> Events);

/// <summary>Marks a turbine's open alarms of a kind as seen.</summary>
internal sealed record Acknowledgement(string Turbine, AlarmKind Kind, string? Note = null);

internal static class EventRoutes
{
    public static void Map(RouteGroupBuilder route)
    {
        route.MapGet("/events", Events)
            .WithSummary("The recorded events");
        route.MapPost("/events", Record)
            .WithSummary("Record an event: a note, a repair, a replacement, a stop, a controller or the like");
        route.MapDelete("/events", async (NamedFarm farm, [FromBody] FarmEvent farmEvent) =>
            {
                await farm.Grain.WithdrawEvent(farmEvent);
                await farm.AwaitFold();
                return await Events(farm);
            })
            .WithSummary("Withdraw an event");
        route.MapPost("/acknowledgements", Acknowledge)
            .WithSummary("Mark a turbine's open alarms of a kind as seen");
    }

    private static async Task<EventList> Events(NamedFarm farm) => new(await farm.Grain.GetEvents());

    /// <summary>The author is the token's name, whatever the body says.</summary>
    private static async Task<EventList> Record(NamedFarm farm, FarmEvent farmEvent, HttpRequest request, Tokens tokens)
    {
        await farm.Grain.RecordEvent(farmEvent with { By = tokens.NameOf(request.Headers.Authorization.ToString()) });
        await farm.AwaitFold();
        return await Events(farm);
    }

    /// <summary>
    /// As late in each alarm as is known, which keeps it inside when late records move the alarm's start.
    /// </summary>
    private static async Task<EventList> Acknowledge(
        NamedFarm farm, Acknowledgement seen, HealthCache cache, HttpRequest request, Tokens tokens)
    {
        var turbine = await cache.Turbine(farm, seen.Turbine);
        var open = turbine.Alarms.Where(alarm => alarm.Kind == seen.Kind && alarm.ClearedAt is null).ToList();
        if (open.Count == 0)
        {
            throw new NotFoundException($"Turbine '{seen.Turbine}' has no open {seen.Kind.Kebab()} alarm.");
        }

        var acknowledgement = new FarmEvent
        {
            Kind = EventKind.AlarmAcknowledged,
            At = open.Select(alarm => alarm.RaisedAt).Append(turbine.Last).Max(),
            Turbine = seen.Turbine,
            Alarm = seen.Kind,
            Note = seen.Note,
        };
        return open.Exists(alarm => alarm.AcknowledgedAt is null)
            ? await Record(farm, acknowledgement, request, tokens)
            : await Events(farm);
    }
}
