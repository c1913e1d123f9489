using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Gateway.Http;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Api;

/// <summary>A dispatch request in a query string, which can only plan.</summary>
internal sealed record PlanQuery(
    double DemandKw, double WindSpeedMs, double WindDirectionDeg, double? Turbulence, string? Strategy,
    string[]? Stopped, double? RampKw)
{
    public DispatchRequest ToRequest() => new()
    {
        DemandKw = DemandKw,
        WindSpeedMs = WindSpeedMs,
        WindDirectionDeg = WindDirectionDeg,
        Turbulence = Turbulence,
        Strategy = Names.Parse<DispatchStrategy>(Strategy ?? "health", "The strategy"),
        Stopped = [.. Stopped ?? []],
        RampKw = RampKw,
    };
}

internal static class DispatchRoutes
{
    public static void Map(RouteGroupBuilder route)
    {
        route.MapPost("/dispatch", Dispatch)
            .WithSummary("Share a power demand among the turbines, and apply that if asked to");
        route.MapGet("/dispatch", async (NamedFarm farm) => await farm.Grain.GetAppliedDispatch()
                ?? throw new NotFoundException($"No dispatch has been applied to farm '{farm.Name}'."))
            .WithSummary("The dispatch last applied");
        route.MapDelete("/dispatch", async (NamedFarm farm) =>
            {
                await farm.Links.WithdrawDemand();
                return TypedResults.NoContent();
            })
            .WithSummary("Stop following the applied demand");
        route.MapGet("/references", async (NamedFarm farm) => await farm.Links.GetReferences()
                ?? throw new NotFoundException(
                    $"Farm '{farm.Name}' follows no demand, and no schedule that covers the end of its records."))
            .WithSummary("The references for the farm's last records, under its applied demand or schedule");
        route.MapGet(
            "/plan", (NamedFarm farm, [AsParameters] PlanQuery query) => Dispatch(farm, query.ToRequest(), key: null))
            .WithSummary("Plan a dispatch without applying it, which a read-only token may do");
        route.MapGet("/cost", Cost)
            .WithSummary("What a power reference would cost one turbine in power and wear");
    }

    private static async Task<ReferenceCost> Cost(
        NamedFarm farm, string turbine, double referenceKw, double windSpeedMs, double? turbulence, HealthCache cache)
    {
        // Asking the farm first has it fold any live records, and names its turbines if this is none of them.
        await cache.Turbine(farm, turbine);
        return await farm.Turbine(turbine)
            .GetCost(new() { ReferenceKw = referenceKw, WindSpeedMs = windSpeedMs, Turbulence = turbulence });
    }

    /// <summary>A request without an id is given one, so that the gateway's own retries count once.</summary>
    private static Task<DispatchPlan> Dispatch(
        NamedFarm farm, DispatchRequest request, [FromHeader(Name = "Idempotency-Key")] string? key) =>
        farm.Grain.Dispatch(request with { RequestId = request.RequestId ?? key ?? Guid.NewGuid().ToString() });
}
