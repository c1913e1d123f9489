using FarmTwin.Core.Planning;

namespace FarmTwin.Core.Dispatch;

/// <summary>
/// Shares a demand among the turbines of a plant that has been aimed, and leaves it run on the result.
/// </summary>
internal static class Allocation
{
    public static void Proportional(FarmPlant plant, double demandKw) =>
        Meet(plant, demandKw, highest: 1, share => (_, _, availableKw) => share * availableKw);

    /// <summary>What the weakest turbines cannot give is shared among the others.</summary>
    public static void Equal(FarmPlant plant, double demandKw) => Meet(
        plant,
        demandKw,
        highest: plant.Turbines.Select(turbine => turbine.RatedPowerKw).DefaultIfEmpty().Max(),
        capKw => (_, _, availableKw) => Math.Min(capKw, availableKw));

    /// <summary>Any strategy, with the quick form of health dispatch.</summary>
    public static void Quick(DispatchProblem problem, DispatchStrategy strategy, double demandKw)
    {
        switch (strategy)
        {
            case DispatchStrategy.Equal:
                Equal(problem.Plant, demandKw);
                break;
            case DispatchStrategy.Proportional:
                Proportional(problem.Plant, demandKw);
                break;
            default:
                new HealthOptimiser(problem, demandKw).Quick();
                break;
        }
    }

    private static void Meet(FarmPlant plant, double demandKw, double highest, Func<double, PowerPolicy> policy) =>
        plant.Run(policy(DemandSearch.Between(0, highest, demandKw, level => plant.Run(policy(level)))));
}
