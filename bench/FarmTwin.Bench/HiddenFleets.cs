using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;
using FarmTwin.Tests.Support;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Bench;

/// <summary>How often p10–p90 holds the true life of simulated turbines, of which the twin sees only SCADA.</summary>
internal static class HiddenFleets
{
    private const int Fleets = 100;
    private const int TurbinesAFleet = 4;
    private const int RecordsAYear = 365 * ScadaRecord.PerDay;
    private const int RecordsAnUnseenYear = 3000;

    /// <summary>After these the weather repeats.</summary>
    private const int LongestYears = 60;

    // Standard deviations of logarithms: of a year's mean wind, of a record's turbulence, of the gains of the
    // anemometer's mean and deviation, and of Miner's sum at failure.
    private const double YearScatter = 0.06;
    private const double TurbulenceScatter = 0.2;
    private const double WindGainScatter = 0.03;
    private const double DeviationGainScatter = 0.06;
    private const double MaterialScatter = 0.3;

    public static void Run()
    {
        var trials = Enumerable.Range(1, Fleets).SelectMany(Fleet).ToList();
        foreach (var group in trials.GroupBy(trial => (trial.Part, trial.SeesTurbulence)).OrderBy(group => group.Key))
        {
            var early = group.Count(t => t.TrueYears < t.Told.P10);
            var late = group.Count(t => t.TrueYears > t.Told.P90);
            var inside = group.Count() - early - late;
            var bias = group.Select(t => t.TrueYears / t.Told.P50).Median();
            Console.WriteLine($"{group.Key.Part}, {(group.Key.SeesTurbulence ? "with" : "without")} wind-speed-std: "
                + $"{inside / (double)group.Count():0 %} of {group.Count()} inside; {early} end before p10, "
                + $"{late} after p90; median truth over p50 {bias:F2}");
        }
    }

    private static IEnumerable<Trial> Fleet(int seed)
    {
        var random = Seeded.Stream(seed);
        double Between(double from, double to) => double.Lerp(from, to, random.NextDouble());
        double Factor(double scatter) => LogNormal.Sample(random, 0, scatter);

        var turbine = new HiddenTurbine(random);
        var meanMs = Between(6.5, 9);
        var shape = Between(1.8, 2.4);
        var intensity = Between(0.11, 0.17);
        var age = random.Next(11);
        var yearsMs = Enumerable.Range(0, LongestYears).Select(_ => meanMs * Factor(YearScatter)).ToList();
        var asset = new Asset
        {
            RatedPowerKw = turbine.Spec.RatedPowerKw,
            RotorDiameterM = turbine.Spec.RotorDiameterM,
            CommissionedAt = Samples.Start.AddYears(-age),
        };
        for (var count = 0; count < TurbinesAFleet; count++)
        {
            var exposure = Between(0.95, 1.05);
            var roughness = intensity * Between(0.9, 1.1);
            var scalePerMean = exposure / SpecialFunctions.Gamma(1 + 1 / shape);
            WindCondition Draw(double yearMs) => WindCondition.FromReferenceIntensity(
                Weibull.Sample(random, shape, scalePerMean * yearMs), roughness * Factor(TurbulenceScatter));
            var years = yearsMs
                .Select((yearMs, year) => Enumerable.Repeat(yearMs, year == age ? RecordsAYear : RecordsAnUnseenYear))
                .Select(means => means.Select(Draw).ToList())
                .ToList();
            var damages = years.ConvertAll(winds => winds.Aggregate(
                default(Wear), (sum, wind) => sum + turbine.At(wind).DamagePerYear * (1.0 / winds.Count)));
            var capacities = WearModes.Components.ToDictionary(part => part, _ => Factor(MaterialScatter));
            double Left(Component part) =>
                Math.Max(0, WearModes.Of(part).Min(mode => YearsToUse(damages, mode, capacities[part])) - age - 1);

            var windGain = Factor(WindGainScatter);
            var deviationGain = Factor(DeviationGainScatter);
            foreach (var seesTurbulence in new[] { true, false })
            {
                var records = years[age].Select((wind, i) => new ScadaRecord(
                    Samples.Start.AddMinutes(10 * i),
                    Samples.Readings(
                        (Channel.WindSpeed, wind.MeanMs * windGain),
                        (Channel.WindSpeedStd, seesTurbulence ? wind.StdMs * windGain * deviationGain : 0),
                        (Channel.Power, turbine.At(wind).PowerKw))));
                var told = InMemoryFarm.Fold(new() { ["T"] = [.. records] }, _ => asset).Health().Turbines[0];
                yield return new("blade", seesTurbulence, Left(Component.Blade), told.Blade.RulYears!);
                yield return new("tower", seesTurbulence, Left(Component.Tower), told.Tower.RulYears!);
                yield return new("drivetrain", seesTurbulence, Left(Component.Gearbox), told.Drivetrain.RulYears!);
            }
        }
    }

    private static double YearsToUse(List<Wear> damages, WearMode mode, double capacity)
    {
        for (var year = 0; ; year++)
        {
            var damage = damages[year % damages.Count][mode];
            if (damage >= capacity)
            {
                return year + capacity / damage;
            }

            capacity -= damage;
        }
    }

    private sealed record Trial(string Part, bool SeesTurbulence, double TrueYears, Percentiles Told);
}
