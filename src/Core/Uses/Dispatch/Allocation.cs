namespace FarmTwin.Core.Dispatch;

/// <summary>
/// Shares a demand among the turbines of a plant that has been aimed, and leaves it run on the result.
/// </summary>
internal static class Allocation
{
    public static void Proportional(DispatchProblem problem, double demandKw) =>
        Meet(problem, demandKw, highest: 1, (share, availableKw) => share * availableKw);

    /// <summary>What the weakest turbines cannot give is shared among the others.</summary>
    public static void Equal(DispatchProblem problem, double demandKw) => Meet(
        problem,
        demandKw,
        highest: problem.Plant.Turbines.Select(turbine => turbine.RatedPowerKw).DefaultIfEmpty().Max(),
        Math.Min);

    /// <summary>Any strategy, with the quick form of health dispatch.</summary>
    public static void Quick(DispatchProblem problem, DispatchStrategy strategy, double demandKw)
    {
        switch (strategy)
        {
            case DispatchStrategy.Equal:
                Equal(problem, demandKw);
                break;
            case DispatchStrategy.Proportional:
                Proportional(problem, demandKw);
                break;
            default:
                new HealthOptimiser(problem, demandKw).Quick();
                break;
        }
    }

    /// <param name="powerKw">A turbine's power at a level and an available power.</param>
    private static void Meet(
        DispatchProblem problem, double demandKw, double highest, Func<double, double, double> powerKw)
    {
        double Run(double level) =>
            problem.Plant.Run((turbine, _, availableKw) => problem.AllowedKw(turbine, powerKw(level, availableKw)));

        DemandSearch.Settle(0, highest, demandKw, Run);
    }
}
