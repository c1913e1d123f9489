using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Studies;

/// <summary>Finds the derating that makes turbines last a given time for the least lost energy.</summary>
/// <remarks>
/// By Lagrange, the best derating puts a price on each mode of wear, and in every wind takes the output whose power
/// less its priced wear is greatest. So it derates first where wear is high for the energy. The search is for the
/// lowest prices that keep each mode within the life left.
/// </remarks>
internal static class LifeSearch
{
    private const int Levels = 10;
    private const int Sectors = 12;

    /// <summary>Each round sees the wakes of the derating that the one before found.</summary>
    private const int Rounds = 2;

    private const int Halvings = 14;

    /// <summary>Aims this far beyond the target, since the last period's weather cannot be planned for.</summary>
    private const double ReserveYears = 0.25;

    public static PowerPolicy Policy(FarmPlant plant, Climate climate, ImmutableArray<int> turbines, double years)
    {
        var year = WeatherCell.Typical(climate, Sectors);
        var prices = new Wear[plant.Turbines.Length];
        double Decide(int turbine, WindCondition wind, double availableKw)
        {
            if (prices[turbine] == default)
            {
                return availableKw;
            }

            Span<Wear> wear = stackalloc Wear[Levels + 1];
            Fill(wear, plant.Turbines[turbine], wind);
            return availableKw * BestLevel(wear, availableKw, prices[turbine]) / Levels;
        }

        for (var round = 0; round < Rounds; round++)
        {
            var winds = LocalWinds(plant, year, Decide);
            foreach (var turbine in turbines)
            {
                var damage = plant.Turbines[turbine].Model.Damage;
                var budget = Wear.Each(mode => Math.Max(0, 1 - damage[mode]) / (years + ReserveYears));
                prices[turbine] = Prices(plant.Turbines[turbine], winds[turbine], budget);
            }
        }

        return Decide;
    }

    /// <summary>The winds that reach each turbine in a year, gathered into bins of speed and turbulence.</summary>
    private static List<Situation>[] LocalWinds(FarmPlant plant, List<WeatherCell> year, PowerPolicy policy)
    {
        var sums = plant.Turbines.Select(_ => new Dictionary<(int, int), (double Mean, double Std, double Years)>())
            .ToList();
        foreach (var cell in year)
        {
            plant.Aim(cell.Wind, cell.DirectionDeg);
            plant.Run(policy);
            for (var turbine = 0; turbine < sums.Count; turbine++)
            {
                var wind = plant.Duties[turbine].Wind;
                var key = ((int)wind.MeanMs, (int)(wind.ReferenceIntensity / 0.02));
                var (mean, std, years) = sums[turbine].GetValueOrDefault(key);
                sums[turbine][key] = (
                    mean + wind.MeanMs * cell.Years, std + wind.StdMs * cell.Years, years + cell.Years);
            }
        }

        return
        [
            .. plant.Turbines.Zip(sums, (turbine, bins) => bins.Values.Select(bin =>
            {
                var wind = new WindCondition(bin.Mean / bin.Years, bin.Std / bin.Years);
                var wear = new Wear[Levels + 1];
                Fill(wear, turbine, wind);
                return new Situation(turbine.AvailableKw(wind), wear, bin.Years);
            }).ToList()),
        ];
    }

    /// <summary>Sparing one mode spares the others too, so where several have a price they are priced again.</summary>
    private static Wear Prices(PlantTurbine turbine, List<Situation> winds, Wear budget)
    {
        var prices = Repriced(default, turbine, winds, budget);
        return WearModes.All.Count(mode => prices[mode] > 0) > 1 ? Repriced(prices, turbine, winds, budget) : prices;
    }

    private static Wear Repriced(Wear prices, PlantTurbine turbine, List<Situation> winds, Wear budget)
    {
        foreach (var mode in WearModes.All)
        {
            Wear With(double price) => prices.With(mode, price);
            bool Lasts(Wear at) => winds.Sum(wind =>
                wind.Wear[BestLevel(wind.Wear, wind.AvailableKw, at)][mode] * wind.Years) <= budget[mode];

            if (Lasts(With(0)))
            {
                prices = With(0);
                continue;
            }

            // In ratings for each design basis a year. The highest stops the turbine in any wind.
            var low = Math.Log(1e-3);
            var high = Math.Log(1e6);
            for (var halving = 0; halving < Halvings; halving++)
            {
                var middle = (low + high) / 2;
                if (Lasts(With(turbine.RatedPowerKw * Math.Exp(middle))))
                {
                    high = middle;
                }
                else
                {
                    low = middle;
                }
            }

            prices = With(turbine.RatedPowerKw * Math.Exp(high));
        }

        return prices;
    }

    private static void Fill(Span<Wear> wear, PlantTurbine turbine, WindCondition wind)
    {
        for (var level = 0; level <= Levels; level++)
        {
            wear[level] = turbine.At(wind, (double)level / Levels).DamagePerYear;
        }
    }

    private static int BestLevel(ReadOnlySpan<Wear> wear, double availableKw, Wear prices)
    {
        var best = 0;
        var most = double.NegativeInfinity;
        var stepKw = availableKw / Levels;
        for (var level = 0; level <= (availableKw > 0 ? Levels : 0); level++)
        {
            var worth = stepKw * level - (wear[level] * prices).Sum();
            if (worth >= most)
            {
                best = level;
                most = worth;
            }
        }

        return best;
    }

    /// <param name="Wear">A year's at each level of output.</param>
    private sealed record Situation(double AvailableKw, Wear[] Wear, double Years);
}
