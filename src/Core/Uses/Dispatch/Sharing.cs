using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Dispatch;

/// <summary>How one strategy shares a demand.</summary>
/// <param name="Why">A phrase for each turbine.</param>
internal sealed record Sharing(Duty[] Duties, double WearCostPerHour, Lazy<List<string>> Why)
{
    public double DeliveredKw { get; } = Duties.Sum(duty => duty.PowerKw);

    public static Sharing Simple(DispatchProblem problem, DispatchStrategy strategy, double demandKw)
    {
        Allocation.Quick(problem, strategy, demandKw);
        return OfLatestRun(problem, new(Reasons.Simple(problem, strategy)));
    }

    /// <summary>
    /// Capped turbines are loaded last, unless that would wear the farm more than proportional dispatch. They then take
    /// no more than their proportional share.
    /// </summary>
    /// <param name="proportional">Of the same demand.</param>
    public static Sharing ByHealth(DispatchProblem problem, double demandKw, Sharing proportional)
    {
        var sharing = Optimised(problem, demandKw);
        if (sharing.CostsMoreThan(proportional) && problem.Plant.Turbines.Any(turbine => turbine.Model.IsCapped))
        {
            problem.CeilingsKw = [.. proportional.Duties.Select(duty => duty.PowerKw)];
            var held = Optimised(problem, demandKw);
            if (Math.Abs(held.DeliveredKw - demandKw) <= Math.Abs(sharing.DeliveredKw - demandKw) + 0.01)
            {
                sharing = held;
            }
            else
            {
                problem.CeilingsKw = null;
            }
        }

        return sharing.CostsMoreThan(proportional) && problem.Allows(proportional.Duties) ? proportional : sharing;
    }

    private static Sharing Optimised(DispatchProblem problem, double demandKw)
    {
        var efforts = new HealthOptimiser(problem, demandKw).Thorough();
        return OfLatestRun(problem, new(() => Reasons.ByHealth(problem, efforts)));
    }

    private static Sharing OfLatestRun(DispatchProblem problem, Lazy<List<string>> why) =>
        new(problem.Plant.Duties.ToArray(), problem.WearCost(problem.Plant.Duties) / Units.HoursPerYear, why);

    private bool CostsMoreThan(Sharing other) =>
        WearCostPerHour > other.WearCostPerHour && DeliveredKw < other.DeliveredKw + 0.01;
}
