using FarmTwin.Core.Dispatch;

namespace FarmTwin.Tests.Support;

internal static class BruteForce
{
    private const int Steps = 100;

    /// <summary>
    /// The least cost of three turbines that meet a demand: two of them on a grid of efforts, and the third, each in
    /// turn, making up the rest.
    /// </summary>
    public static double LeastCost(DispatchProblem problem, double demandKw)
    {
        var least = double.PositiveInfinity;
        for (var trial = 0; trial < 3 * (Steps + 1) * (Steps + 1); trial++)
        {
            var efforts = new double[3];
            var free = trial % 3;
            efforts[(free + 1) % 3] = (double)(trial / 3 % (Steps + 1)) / Steps;
            efforts[(free + 2) % 3] = (double)(trial / 3 / (Steps + 1)) / Steps;
            double PowerKw(double effort)
            {
                efforts[free] = effort;
                return problem.Run(efforts);
            }

            if (Math.Abs(PowerKw(DemandSearch.Between(1e-9, 1, demandKw, PowerKw)) - demandKw) < 0.01)
            {
                least = Math.Min(least, problem.Cost());
            }
        }

        return least;
    }
}
