using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Dispatch;

namespace FarmTwin.Cli.Commands.Results;

internal static class DispatchCommand
{
    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var demand = Flags.Number("--demand-kw", "The power that the farm must deliver.", required: true);
        var wind = Flags.Number("--wind-speed", "The undisturbed wind at hub height, in m/s.", required: true);
        var direction = Flags.Number("--wind-direction", "Where it comes from, in degrees from north.", required: true);
        var turbulence = Flags.Number("--turbulence", "Its intensity, such as 0.12 [the farm's own].");
        var strategy = Flags.Choice<DispatchStrategy>("--strategy", "How to share the demand [health].");
        var stopped = Flags.Repeated("--stopped", "TURBINE", "A turbine to leave out.");
        var ramp = Flags.Number("--ramp-kw", "How far health dispatch may move a turbine from its applied reference.");
        var apply = Flags.Switch("--apply", "Store each turbine's reference.");

        var command = new Command("dispatch", "Share a power demand among a farm's turbines.")
        {
            farm, demand, wind, direction, turbulence, strategy, stopped, ramp, apply,
        };
        command.SetAction(async (call, cancel) =>
        {
            var request = new DispatchRequest
            {
                DemandKw = call.GetValue(demand)!.Value,
                WindSpeedMs = call.GetValue(wind)!.Value,
                WindDirectionDeg = call.GetValue(direction)!.Value,
                Turbulence = call.GetValue(turbulence),
                Strategy = call.GetValue(strategy) ?? DispatchStrategy.Health,
                Stopped = [.. call.GetValue(stopped) ?? []],
                RampKw = call.GetValue(ramp),
                Apply = call.GetValue(apply),
            };
            await using var twin = await tool.Connect(call, cancel);
            var answer = request.Apply
                ? twin.Send(HttpMethod.Post, TwinClient.Route(call.GetRequiredValue(farm), "dispatch"), request, cancel)
                : twin.Get(PlanRoute(call.GetRequiredValue(farm), request), cancel);
            tool.Show<DispatchPlan>(call, await answer, DispatchView.Show);
        });
        return command;
    }

    /// <summary>A read-only token may ask this.</summary>
    private static string PlanRoute(string farm, DispatchRequest request) => TwinClient.Route(farm, "plan",
    [
        ("demandKw", request.DemandKw),
        ("windSpeedMs", request.WindSpeedMs),
        ("windDirectionDeg", request.WindDirectionDeg),
        ("turbulence", request.Turbulence),
        ("strategy", request.Strategy.Kebab()),
        ("rampKw", request.RampKw),
        .. request.Stopped.Select(turbine => ("stopped", turbine)),
    ]);
}
