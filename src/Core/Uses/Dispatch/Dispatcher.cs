using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Dispatch;

/// <summary>Answers a dispatch request on a farm's model.</summary>
internal static class Dispatcher
{
    public static DispatchPlan Plan(FarmModel farm, DispatchRequest request)
    {
        request.Validate();
        var plant = new FarmPlant(FarmToday.Of(farm, request.Stopped));
        var wind = AskedWind.Of(request.WindSpeedMs, request.Turbulence, plant.Model.ReferenceIntensity());
        plant.Aim(wind, request.WindDirectionDeg);

        var problem = new DispatchProblem(plant, request.RampKw);
        var sharings = EachStrategy(problem, request.DemandKw);
        var chosen = sharings[request.Strategy];
        var shortfallKw = Math.Max(0, request.DemandKw - chosen.DeliveredKw);
        var withheldKw = Math.Min(shortfallKw, WithheldKw(problem, chosen.Duties));
        return new()
        {
            Farm = farm.Name,
            Strategy = request.Strategy,
            DemandKw = request.DemandKw,
            DeliveredKw = chosen.DeliveredKw.Places(3),
            ShortfallKw = shortfallKw.Places(3),
            WithheldKw = withheldKw.Places(3),
            WearCostPerHour = chosen.WearCostPerHour.Places(3),
            Strategies = [.. sharings.OrderBy(one => one.Key).Select(one => CostOf(one.Key, one.Value))],
            WindSpeedMs = request.WindSpeedMs,
            WindDirectionDeg = request.WindDirectionDeg,
            Turbulence = wind.Intensity.Places(4),
            Applied = request.Apply,
            Turbines = [.. Enumerable.Range(0, problem.Count).Select(index => ReferenceOf(problem, chosen, index))],
            Notices = [.. DispatchNotices.Of(plant, request, sharings, withheldKw)],
        };
    }

    /// <summary>Under one strategy alone, on a plant that has been aimed.</summary>
    public static Sharing Share(DispatchProblem problem, DispatchStrategy strategy, double demandKw) =>
        strategy == DispatchStrategy.Health
            ? Sharing.ByHealth(problem, demandKw, Sharing.Simple(problem, DispatchStrategy.Proportional, demandKw))
            : Sharing.Simple(problem, strategy, demandKw);

    private static Dictionary<DispatchStrategy, Sharing> EachStrategy(DispatchProblem problem, double demandKw)
    {
        var proportional = Sharing.Simple(problem, DispatchStrategy.Proportional, demandKw);
        return new()
        {
            [DispatchStrategy.Proportional] = proportional,
            [DispatchStrategy.Equal] = Sharing.Simple(problem, DispatchStrategy.Equal, demandKw),
            [DispatchStrategy.Health] = Sharing.ByHealth(problem, demandKw, proportional),
        };
    }

    /// <summary>What the farm would gain without the caps. Those behind a capped turbine would lose a part.</summary>
    private static double WithheldKw(DispatchProblem problem, Duty[] duties)
    {
        bool IsAtCap(int turbine) => duties[turbine].PowerKw > problem.CapKw(turbine) - 0.01;

        if (!Enumerable.Range(0, problem.Count).Any(IsAtCap))
        {
            return 0;
        }

        var uncappedKw = problem.Plant.Run((turbine, _, availableKw) =>
            IsAtCap(turbine) ? availableKw : Math.Min(availableKw, duties[turbine].PowerKw));
        return Math.Max(0, uncappedKw - duties.Sum(duty => duty.PowerKw));
    }

    private static StrategyCost CostOf(DispatchStrategy strategy, Sharing sharing) => new()
    {
        Strategy = strategy,
        DeliveredKw = sharing.DeliveredKw.Places(3),
        WearCostPerHour = sharing.WearCostPerHour.Places(3),
    };

    private static TurbineReference ReferenceOf(DispatchProblem problem, Sharing sharing, int index)
    {
        var turbine = problem.Plant.Turbines[index].Model;
        var duty = sharing.Duties[index];
        return new()
        {
            Id = turbine.Id,
            InflowMs = duty.Wind.MeanMs.Places(3),
            AvailableKw = duty.AvailableKw.Places(3),
            CapKw = problem.CapKw(index)?.Places(3),
            ReferenceKw = duty.PowerKw.Places(3),
            DamagePerYear = turbine.IsAssumed ? null : duty.Response.DamagePerYear[turbine.Governing()].Trimmed(),
            Reason = sharing.Why.Value[index],
        };
    }
}
