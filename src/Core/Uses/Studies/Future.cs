using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Studies;

/// <summary>One turbine's course through a study's horizon.</summary>
/// <param name="RulYears">Until one of its components first has to be replaced.</param>
internal sealed record Course(Yield Total, double NetPresentValue, double RulYears, int Replacements);

/// <summary>One way that the wind and the structures may turn out. Every strategy is judged in the same ones.</summary>
/// <param name="LogWindFactors">For each period.</param>
/// <param name="Capacities">For each turbine, the damage that it can take.</param>
internal sealed record Future(double[] LogWindFactors, Wear[] Capacities)
{
    /// <summary>A year's mean wind strays by 6 %, of which the simulated weather's own persistence gives 3.</summary>
    private const double AnnualScatter = 0.05;

    /// <summary>The simulated weather, and the median capacity.</summary>
    public static Future Central(StudyPlan plan) =>
        new(new double[plan.Periods()], [.. plan.Farm.Turbines.Select(_ => Wear.Ones)]);

    /// <summary>
    /// Endless. A farm's turbines share the errors of their loads, and each has a material of its own.
    /// </summary>
    public static IEnumerable<Future> Draw(StudyPlan plan, Random random)
    {
        var loadErrors = new FarmPlant(plan.Farm).Turbines.Select(LoadErrors).ToList();
        while (true)
        {
            var longTerm = Normal.Sample(random, 0, plan.WindUncertainty);
            var years = new double[(int)plan.HorizonYears + 1];
            Normal.Samples(random, years, longTerm, AnnualScatter);
            var ofLoads = Deviates(random);
            Wear Capacity(List<ModelError> errors)
            {
                var ofMaterial = Deviates(random) * LifeScatter.Material;
                return Wear.Each(mode =>
                    Math.Exp(ofMaterial[mode] + ofLoads[mode] * errors[mode.Index].Towards(ofLoads[mode])));
            }

            yield return new(
                [.. Enumerable.Range(0, plan.Periods()).Select(period => years[(int)(plan.StartYears(period) + 1e-9)])],
                [.. loadErrors.Select(Capacity)]);
        }
    }

    /// <summary>Cash flows fall in the middle of their period, and a replacement when it is due.</summary>
    public Course Follow(StudyPlan plan, int turbine, IReadOnlyList<ImmutableArray<PeriodYield>> periods)
    {
        var model = plan.Farm.Turbines[turbine];
        var economics = plan.Economics;
        var ratedKw = model.Asset.RatedPowerKw!.Value;
        double Present(double amount, double years) => amount * Math.Pow(1 + economics.DiscountRate, -years);

        var used = model.Damage / Capacities[turbine];
        Part[] parts =
        [
            .. WearModes.Components.Select(component =>
                new Part([.. WearModes.Of(component)], used, economics.ReplacementPerKw(component) * ratedKw)),
        ];
        var total = default(Yield);
        var value = 0.0;
        foreach (var (period, yields) in periods.Index())
        {
            var from = plan.StartYears(period);
            var to = plan.StartYears(period + 1);
            var yield = yields[turbine].At(LogWindFactors[period]);
            total += yield;
            value += Present(yield.Revenue - economics.RunningCostPerKwYear * ratedKw * (to - from), (from + to) / 2);
            Array.ForEach(parts, part => part.Serve(yield.Damage / Capacities[turbine], from, to));
        }

        // A life beyond the horizon goes on at the horizon's mean rate.
        var rate = total.Damage / Capacities[turbine] * (1 / plan.HorizonYears);
        return new(
            total,
            value - parts.Sum(part => part.ReplacedAt.Sum(years => Present(part.Cost, years))),
            parts.Min(part => part.ReplacedAt.FirstOrDefault(plan.HorizonYears + part.YearsLeft(rate))),
            parts.Sum(part => part.ReplacedAt.Count));
    }

    /// <summary>One for each component. Its modes turn out well or badly together, as they do in health.</summary>
    private static Wear Deviates(Random random)
    {
        var deviates = WearModes.Components.ToDictionary(component => component, _ => Normal.Sample(random, 0, 1));
        return Wear.Each(mode => deviates[mode.Component]);
    }

    /// <summary>For each mode, in the table's order.</summary>
    private static List<ModelError> LoadErrors(PlantTurbine turbine)
    {
        var (model, scaled) = turbine;
        return
        [
            .. WearModes.All.Select(mode => ModelError
                .Of(scaled!.SlopeOf(mode), scaled.BasisOf(mode), model.DamagePerYear[mode] * scaled.Design.LifeYears)
                .Plus(model.SiteScatter[mode])),
        ];
    }

    /// <summary>A component, with the share of its capacity that each of its modes of wear has used.</summary>
    private sealed class Part(List<WearMode> modes, Wear used, double cost)
    {
        private const double LeastRate = 1e-12;

        private Wear _used = used;

        public double Cost => cost;

        public List<double> ReplacedAt { get; } = [];

        /// <summary>Takes a period's wear, spread evenly over it.</summary>
        public void Serve(Wear wear, double fromYears, double toYears)
        {
            var rate = wear * (1 / (toYears - fromYears));
            while (fromYears + YearsLeft(rate) is var end && end < toYears)
            {
                ReplacedAt.Add(end);
                _used = default;
                fromYears = end;
            }

            _used += rate * (toYears - fromYears);
        }

        public double YearsLeft(Wear rate)
        {
            var byMode = (Wear.Ones - _used) / rate.AtLeast(LeastRate);
            var least = double.PositiveInfinity;
            foreach (var mode in modes)
            {
                least = Math.Min(least, byMode[mode]);
            }

            return Math.Max(0, least);
        }
    }
}
