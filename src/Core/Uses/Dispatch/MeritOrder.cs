using System.Runtime.InteropServices;

namespace FarmTwin.Core.Dispatch;

/// <summary>
/// The cheapest way to each farm power, if the turbines' winds stayed as in the latest run. Each turbine offers the
/// convex hull of its cost over its power, and the offers are taken by rising price.
/// </summary>
internal sealed class MeritOrder
{
    private readonly double[] _firstEfforts;
    private readonly List<Offer> _offers = [];

    /// <param name="effects">Counted in each turbine's cost and power; null to leave them out.</param>
    /// <param name="levels">How many efforts above 0 are tried.</param>
    public MeritOrder(DispatchProblem problem, WakeEffect[]? effects, int levels)
    {
        _firstEfforts = new double[problem.Count];
        Span<Point> points = stackalloc Point[levels + 1];
        for (var turbine = 0; turbine < problem.Count; turbine++)
        {
            var duty = problem.Plant.Duties[turbine];
            var effect = effects?[turbine] ?? default;
            for (var level = 0; level <= levels; level++)
            {
                var powerKw = problem.PowerKw(turbine, (double)level / levels, duty.AvailableKw);
                var (thrust, wear) = problem.Plant.Turbines[turbine].Giving(powerKw, duty.Wind, duty.AvailableKw);
                var thrustChange = thrust - duty.Response.Thrust;
                points[level] = new(
                    powerKw > 0 ? powerKw / duty.AvailableKw : 0,
                    powerKw + effect.PowerKw * thrustChange,
                    problem.Cost(turbine, powerKw, wear) + effect.Cost * thrustChange);
            }

            AddHull(turbine, points);
        }

        CollectionsMarshal.AsSpan(_offers).Sort();
    }

    /// <summary>The farm's power with no offer taken.</summary>
    public double LeastKw { get; private set; }

    public double MostKw { get; private set; }

    public double[] Efforts(double powerKw)
    {
        double[] efforts = [.. _firstEfforts];
        powerKw -= LeastKw;
        foreach (ref readonly var offer in CollectionsMarshal.AsSpan(_offers))
        {
            if (powerKw <= 0)
            {
                break;
            }

            efforts[offer.Turbine] = double.Lerp(
                offer.FromEffort, offer.ToEffort, Math.Min(1, powerKw / offer.PowerKw));
            powerKw -= offer.PowerKw;
        }

        return efforts;
    }

    private void AddHull(int turbine, Span<Point> points)
    {
        static double Price(Point from, Point to) => (to.Cost - from.Cost) / (to.PowerKw - from.PowerKw);

        var count = 1;
        foreach (var point in points[1..])
        {
            if (point.PowerKw > points[count - 1].PowerKw + 1e-6)
            {
                while (count > 1 && Price(points[count - 2], points[count - 1]) >= Price(points[count - 1], point))
                {
                    count--;
                }

                points[count++] = point;
            }
        }

        _firstEfforts[turbine] = points[0].Effort;
        LeastKw += points[0].PowerKw;
        MostKw += points[count - 1].PowerKw;
        for (var to = 1; to < count; to++)
        {
            var from = points[to - 1];
            var next = points[to];
            _offers.Add(new(Price(from, next), turbine, from.Effort, next.Effort, next.PowerKw - from.PowerKw));
        }
    }

    private readonly record struct Point(double Effort, double PowerKw, double Cost);

    private readonly record struct Offer(double Price, int Turbine, double FromEffort, double ToEffort, double PowerKw)
        : IComparable<Offer>
    {
        public int CompareTo(Offer other) =>
            Price != other.Price ? Price.CompareTo(other.Price) : Turbine - other.Turbine;
    }
}
