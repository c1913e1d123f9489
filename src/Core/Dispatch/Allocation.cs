namespace FarmTwin.Core.Dispatch;

/// <summary>Shares a demand among turbines. Each way returns a power for each, in their order.</summary>
internal static class Allocation
{
    private const int Levels = 40;

    public static double[] Proportional(IReadOnlyList<DispatchUnit> units, double demandKw)
    {
        var totalKw = units.Sum(unit => unit.AvailableKw);
        var share = demandKw >= totalKw ? 1 : demandKw / totalKw;
        return [.. units.Select(unit => unit.AvailableKw * share)];
    }

    /// <summary>What the weakest turbines cannot give is shared among the others.</summary>
    public static double[] Equal(IReadOnlyList<DispatchUnit> units, double demandKw)
    {
        var powers = new double[units.Count];
        var left = units.Count;
        foreach (var (index, unit) in units.Index().OrderBy(pair => pair.Item.AvailableKw))
        {
            powers[index] = Math.Min(unit.AvailableKw, demandKw / left--);
            demandKw -= powers[index];
        }

        return powers;
    }

    /// <summary>Buys the cheapest kilowatts first, along the convex hull of each turbine's cost in life.</summary>
    public static double[] ByHealth(IReadOnlyList<DispatchUnit> units, double demandKw)
    {
        var powers = new double[units.Count];
        var offers = units.Index()
            .Where(pair => pair.Item.AvailableKw > 0)
            .SelectMany(pair => Offers(pair.Item), (pair, offer) => (pair.Index, pair.Item.IsAlarmed, offer))
            .OrderBy(bid => (bid.IsAlarmed, bid.offer.CostPerKw));
        foreach (var (index, _, offer) in offers)
        {
            var takenKw = Math.Min(demandKw, offer.PowerKw);
            powers[index] += takenKw;
            demandKw -= takenKw;
        }

        return powers;
    }

    private static IEnumerable<(double PowerKw, double CostPerKw)> Offers(DispatchUnit unit)
    {
        var stepKw = unit.AvailableKw / Levels;
        var costs = Enumerable.Range(0, Levels + 1).Select(level => unit.Cost(level * stepKw)).ToArray();
        for (var from = 0; from < Levels;)
        {
            double Slope(int to) => (costs[to] - costs[from]) / ((to - from) * stepKw);

            var next = Enumerable.Range(from + 1, Levels - from).MinBy(Slope);
            yield return ((next - from) * stepKw, Slope(next));
            from = next;
        }
    }
}
