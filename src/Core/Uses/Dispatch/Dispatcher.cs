using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Dispatch;

/// <summary>Answers a dispatch request on a farm's model.</summary>
internal static class Dispatcher
{
    /// <summary>Less than this is within the load surface's noise.</summary>
    private const double LeastRealGain = 0.02;

    public static DispatchPlan Plan(FarmModel farm, DispatchRequest request)
    {
        request.Validate();
        var stopped = request.Stopped.Select(farm.IndexOf).ToHashSet();
        var plant = new FarmPlant(
            farm.With((turbine, i) => turbine with { IsStopped = turbine.IsStopped || stopped.Contains(i) }));
        var wind = AskedWind.Of(request.WindSpeedMs, request.Turbulence, farm.ReferenceIntensity());
        plant.Aim(wind, request.WindDirectionDeg);

        var problem = new DispatchProblem(plant, request.RampKw);
        var byHealth = request.Strategy == DispatchStrategy.Health;
        if (!byHealth)
        {
            Allocation.Quick(problem, request.Strategy, request.DemandKw);
        }

        var reasons = byHealth
            ? Reasons.ByHealth(problem, new HealthOptimiser(problem, request.DemandKw).Thorough())
            : Reasons.Simple(plant, request.Strategy);
        var duties = plant.Duties.ToArray();
        var deliveredKw = duties.Sum(duty => duty.PowerKw);
        return new()
        {
            Farm = farm.Name,
            Strategy = request.Strategy,
            DemandKw = request.DemandKw,
            DeliveredKw = deliveredKw.Places(3),
            ShortfallKw = Math.Max(0, request.DemandKw - deliveredKw).Places(3),
            WindSpeedMs = request.WindSpeedMs,
            WindDirectionDeg = request.WindDirectionDeg,
            Turbulence = wind.Intensity.Places(4),
            Applied = request.Apply,
            Turbines =
            [
                .. plant.Turbines.Select((turbine, i) => new TurbineReference
                {
                    Id = turbine.Model.Id,
                    InflowMs = duties[i].Wind.MeanMs.Places(3),
                    AvailableKw = (byHealth ? problem.AllowedKw(i, duties[i].AvailableKw) : duties[i].AvailableKw)
                        .Places(3),
                    ReferenceKw = duties[i].PowerKw.Places(3),
                    DamagePerYear = turbine.Scaled is null ? null : GoverningRate(turbine, duties[i]).Trimmed(),
                    Reason = reasons[i],
                }),
            ],
            Notices = [.. Notices(problem, request, duties).OfType<string>()],
        };
    }

    private static double GoverningRate(PlantTurbine turbine, Duty duty) =>
        duty.Response.DamagePerYear[turbine.Model.Governing()];

    private static string?[] Notices(DispatchProblem problem, DispatchRequest request, Duty[] duties)
    {
        var plant = problem.Plant;
        var surplusKw = duties.Sum(duty => duty.PowerKw) - request.DemandKw;
        return
        [
            request.Strategy == DispatchStrategy.Health ? Gain(problem, duties) : null,
            surplusKw > 0.01 ? $"Ramp limits and minimum loads leave {surplusKw:N0} kW more than the demand." : null,
            Names.List(plant.Unplaced) is { Length: > 0 } ids
                ? $"{ids}: no position or rotor size, so no wakes on or from them. Give `layout`."
                : null,
            .. plant.Model.Notices,
            plant.Model.EstimateNotice(),
        ];
    }

    /// <summary>
    /// What health dispatch does for the farm and for the turbine with least life, against sharing the same power
    /// evenly. It leaves the plant run on that.
    /// </summary>
    private static string? Gain(DispatchProblem problem, Duty[] duties)
    {
        var plant = problem.Plant;
        var candidates = plant.Turbines.Index()
            .Where(t => t.Item.Scaled is not null && duties[t.Index].AvailableKw > 0)
            .ToList();
        var deliveredKw = duties.Sum(duty => duty.PowerKw);
        if (candidates.Count == 0 || deliveredKw == 0)
        {
            return null;
        }

        Allocation.Proportional(plant, deliveredKw);
        var cost = problem.WearCost(duties) / Units.HoursPerYear;
        var evenCost = problem.WearCost(plant.Duties) / Units.HoursPerYear;
        var (index, turbine) = candidates.MinBy(t => t.Item.Model.YearsLeft(t.Item.Model.Governing()));
        var gain = 1 - GoverningRate(turbine, duties[index]) / GoverningRate(turbine, plant.Duties[index]);
        var cause = candidates.Exists(t => t.Item.Model.IsAlarmed && t.Index != index)
            ? "turbines in alarm are loaded last"
            : "that costs less than the wear that it spares the farm elsewhere";
        var weakest = $"{turbine.Model.Id} has the least life, and " + gain switch
        {
            >= LeastRealGain => $"wears {gain:0 %} slower than under proportional dispatch.",
            <= -LeastRealGain => $"yet wears {-gain:0 %} faster than under proportional dispatch: {cause}.",
            _ => "wears as under proportional dispatch.",
        };
        var isUseless = gain < LeastRealGain && cost > (1 - LeastRealGain) * evenCost;
        return $"{(isUseless ? "Derating does not help here. " : "")}{weakest} The farm's wear costs an estimated "
            + $"{cost:N1} {Economics.UsualCurrency} an hour, against {evenCost:N1}.";
    }
}
