using System.Runtime.InteropServices;
using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Value;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Studies;

/// <summary>Finds the derating that makes turbines last a given time for the least lost energy.</summary>
/// <remarks>
/// By Lagrange, the best derating puts a price on each mode of wear, and in every wind takes the output whose power
/// less its priced wear is greatest. So it derates first where wear is high for the energy. The search is for the
/// lowest prices that keep each mode within the life left.
/// </remarks>
internal sealed class LifeSearch
{
    private const int Levels = 10;
    private const int Sectors = 12;
    private const int Halvings = 14;

    private readonly FarmPlant _plant;
    private readonly List<WeatherCell> _year;
    private readonly double[] _calmer;
    private readonly double[] _windier;
    private readonly Wear[] _prices;
    private readonly Wear[] _budgets;
    private List<Situation>[] _winds;

    /// <summary>It begins with no derating.</summary>
    public LifeSearch(FarmPlant plant, Climate climate)
    {
        _plant = plant;
        _year = WeatherCell.Typical(climate, Sectors);
        _calmer = WeatherCell.Reweighted(_year, climate, -PeriodYield.Step);
        _windier = WeatherCell.Reweighted(_year, climate, PeriodYield.Step);
        _prices = new Wear[plant.Turbines.Length];
        _budgets = new Wear[plant.Turbines.Length];
        _winds = LocalWinds();
    }

    /// <summary>The derating that has been found.</summary>
    public double Decide(int turbine, WindCondition wind, double availableKw)
    {
        if (_prices[turbine] == default)
        {
            return availableKw;
        }

        Span<Wear> wear = stackalloc Wear[Levels + 1];
        Fill(wear, _plant.Turbines[turbine], wind);
        return availableKw * BestLevel(wear, availableKw, _prices[turbine]) / Levels;
    }

    /// <summary>Derates a turbine to a damage a year, in the winds that the others now leave it.</summary>
    public void Keep(int turbine, Wear budget)
    {
        _budgets[turbine] = budget;
        _prices[turbine] = Prices(_plant.Turbines[turbine], _winds[turbine], budget);
    }

    /// <summary>Takes up the wakes of the derating that has been found.</summary>
    public void RenewWakes() => _winds = LocalWinds();

    /// <summary>
    /// The damage of a turbine's year under that derating. A mode with a price counts with all its budget: what one
    /// plan leaves of that, the next ones use.
    /// </summary>
    public PeriodYield Year(int turbine)
    {
        var prices = _prices[turbine];
        Wear Sum(Func<Situation, double> years) => _winds[turbine].Aggregate(
            default(Wear),
            (sum, wind) => sum + wind.Wear[BestLevel(wind.Wear, wind.AvailableKw, prices)] * years(wind));

        var planned = Sum(wind => wind.Years);
        var room = (_budgets[turbine] / planned.AtLeast(1e-12)).AtLeast(1);
        var used = Wear.Each(mode => prices[mode] > 0 ? room[mode] : 1);
        Yield Of(Wear damage) => new(0, 0, damage * used);
        return new(Of(Sum(wind => wind.CalmerYears)), Of(planned), Of(Sum(wind => wind.WindierYears)));
    }

    /// <summary>The winds that reach each turbine in a year, gathered into bins of speed and turbulence.</summary>
    private List<Situation>[] LocalWinds()
    {
        var bins = _plant.Turbines.Select(_ => new Dictionary<(int, int), WindSums>()).ToList();
        foreach (var (index, cell) in _year.Index())
        {
            _plant.Aim(cell.Wind, cell.DirectionDeg);
            _plant.Run(Decide);
            for (var turbine = 0; turbine < bins.Count; turbine++)
            {
                var wind = _plant.Duties[turbine].Wind;
                var key = ((int)wind.MeanMs, (int)(wind.ReferenceIntensity / 0.02));
                ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(bins[turbine], key, out _);
                sums.MeanMs += wind.MeanMs * cell.Years;
                sums.StdMs += wind.StdMs * cell.Years;
                sums.Years += cell.Years;
                sums.CalmerYears += cell.Years * _calmer[index];
                sums.WindierYears += cell.Years * _windier[index];
            }
        }

        return [.. _plant.Turbines.Zip(bins, (turbine, own) => own.Values.Select(bin => Of(turbine, bin)).ToList())];
    }

    private static Situation Of(PlantTurbine turbine, WindSums bin)
    {
        var wind = new WindCondition(bin.MeanMs / bin.Years, bin.StdMs / bin.Years);
        var wear = new Wear[Levels + 1];
        Fill(wear, turbine, wind);
        var share = turbine.Model.Availability;
        return new(
            turbine.AvailableKw(wind), wear, bin.Years * share, bin.CalmerYears * share, bin.WindierYears * share);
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
    private sealed record Situation(
        double AvailableKw, Wear[] Wear, double Years, double CalmerYears, double WindierYears);

    /// <summary>The winds are weighted by their years.</summary>
    private record struct WindSums(double MeanMs, double StdMs, double Years, double CalmerYears, double WindierYears);
}
