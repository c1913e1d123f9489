using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Scheduling;

/// <summary>Answers a request for a schedule on a farm's model.</summary>
internal static class Scheduler
{
    public static Schedule Plan(FarmModel farm, ScheduleRequest request, params ImmutableArray<PlannedOutage> outages)
    {
        request.Validate(farm.Turbines.Length);

        farm = PlannedOutage.RunningUntilTheirStop(farm, outages, request.Steps[0].Time);
        var problem = new ScheduleProblem(FarmToday.Of(farm, request.Stopped), request, outages);
        var run = Run(problem);
        ImmutableArray<ScheduleStep> steps = [.. run.Duties.Select((duties, step) => StepOf(problem, step, duties))];
        return new(
            farm.Name,
            request.Strategy,
            request.Apply,
            request.RampKw,
            (steps.Sum(step => step.DeliveredKw) * problem.Hours / 1000).Places(4),
            run.Revenue.Places(2),
            run.WearCost.Places(2),
            run.Starts,
            (run.Starts * request.StartCost).Places(2),
            steps,
            [.. request.Notices, .. Notices(problem, steps).OfType<string>(), .. DispatchNotices.Of(problem.Plant)]);
    }

    /// <summary>Health takes the best of three starts, of which the proportional schedule is one.</summary>
    public static ScheduleRun Run(ScheduleProblem problem)
    {
        if (problem.Request.Strategy != DispatchStrategy.Health || problem.Turbines == 0)
        {
            return StepByStep(problem, problem.Request.Strategy);
        }

        ScheduleRun[] starts =
        [
            new LimitPricing(problem).Solve(),
            StepByStep(problem, DispatchStrategy.Health),
            StepByStep(problem, DispatchStrategy.Proportional),
        ];
        return starts.Select(start => new ScheduleSearch(problem, start).Improved())
            .Aggregate((best, other) => other.IsBetterThan(best) ? other : best);
    }

    /// <summary>Each step is dispatched by itself. Without a demand, the farm rests where that earns more.</summary>
    private static ScheduleRun StepByStep(ScheduleProblem problem, DispatchStrategy strategy)
    {
        var plant = problem.Plant;
        var largestKw = plant.Turbines.Select(turbine => turbine.RatedPowerKw).DefaultIfEmpty().Max();
        double[] WishesKw(ForecastStep asked, int step)
        {
            double Run(double level) => plant.Run((turbine, _, availableKw) => Math.Min(
                problem.LeewayAtWill(turbine, step, availableKw).HighestKw,
                level * (strategy == DispatchStrategy.Equal ? largestKw : availableKw)));

            problem.Aim(step);
            Run(0);
            var atRest = problem.ValueOfLatestRun(step);
            var isLimited = Run(1) > asked.MostKw();
            if (isLimited && strategy == DispatchStrategy.Health)
            {
                new HealthOptimiser(problem.Dispatch, asked.MostKw()).Quick();
            }
            else if (isLimited)
            {
                DemandSearch.Settle(0, 1, asked.MostKw(), Run);
            }

            var pays = asked.DemandKw is not null || problem.ValueOfLatestRun(step) > atRest;
            return Array.ConvertAll(plant.Duties.ToArray(), duty => pays ? duty.PowerKw : 0);
        }

        return new(problem, [.. problem.Request.Steps.Select(WishesKw)]);
    }

    private static ScheduleStep StepOf(ScheduleProblem problem, int step, Duty[] duties)
    {
        var asked = problem.Request.Steps[step];
        var deliveredKw = duties.Sum(duty => duty.PowerKw).Places(2);
        var turbines = duties.Select((duty, turbine) => new ScheduledTurbine(
            problem.Plant.Turbines[turbine].Model.Id,
            problem.IsOut(turbine, step) ? 0 : duty.AvailableKw.Places(3),
            duty.PowerKw.Places(3)));
        return new(
            asked.Time,
            asked.Time + problem.Request.Step(),
            asked.WindSpeedMs,
            asked.WindDirectionDeg,
            problem.PricePerMwh(step),
            asked.LimitKw,
            asked.DemandKw,
            deliveredKw,
            Math.Max(0, asked.DemandKw - deliveredKw ?? 0).Places(1),
            [.. turbines]);
    }

    private static string?[] Notices(ScheduleProblem problem, ImmutableArray<ScheduleStep> steps)
    {
        var unpriced = problem.Request.Steps.Index().Where(one => one.Item.Price is null).ToList();
        var capped = problem.Plant.Model.Turbines.Where(turbine => turbine is { IsCapped: true, IsStopped: false });
        var stopped = problem.Plant.Model.Turbines.Where(turbine => turbine.IsStopped);
        return
        [
            unpriced is [var (first, _), ..]
                ? $"{unpriced.Count} steps have no price, and count at {problem.PricePerMwh(first)} "
                    + $"{Economics.UsualCurrency}/MWh."
                : null,
            steps.Count(step => step.ShortfallKw > 0) is > 0 and var count
                ? $"The wind or the limits leave {count} steps short of their demand."
                : null,
            Names.List(capped.Select(one => one.Id)) is { Length: > 0 } ids ? $"{ids}: capped by an alarm." : null,
            Names.List(stopped.Select(one => one.Id)) is { Length: > 0 } all ? $"{all}: left out of every step." : null,
        ];
    }
}
