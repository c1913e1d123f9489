using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Studies;

/// <summary>Ties a farm's wear to its past, by a usual year of running freely in its neighbours' wakes.</summary>
internal static class Ageing
{
    /// <summary>Beyond this either way, a factor comes of a turbine that has hardly run.</summary>
    private const double MostFactor = 30;

    /// <summary>With each turbine's usual power and wear in a climate.</summary>
    public static FarmModel In(this FarmModel farm, Climate climate)
    {
        var years = UsualYears(farm, climate);
        return farm.With((turbine, index) => turbine with
        {
            DamagePerYear = years[index].Damage,
            MeanPowerKw = years[index].EnergyMwh * Units.Kilo / Units.HoursPerYear,
        });
    }

    /// <summary>Gives a described farm the damage of its usual years since each turbine's commissioning.</summary>
    public static FarmModel AgedUntil(this FarmModel farm, DateTime now) => farm.With((turbine, _) =>
    {
        var ageYears = (now - (turbine.Asset.CommissionedAt ?? now)).TotalDays / Units.DaysPerYear;
        return turbine with { Damage = turbine.DamagePerYear * Math.Max(0, ageYears) };
    });

    /// <summary>
    /// Scales a twin's wear to what its health counts on. Health knows what a plant does not: each turbine's own
    /// turbulence with its wakes in it, its starts and trips, and its measured loads. The plant tells the changes.
    /// </summary>
    /// <param name="own">The climate that health counts on.</param>
    public static FarmModel AnchoredIn(this FarmModel twin, Climate own)
    {
        var years = UsualYears(twin, own);
        return twin.With((turbine, index) => turbine with
        {
            WearFactor = Wear.Each(mode => turbine.DamagePerYear[mode] / years[index].Damage[mode] is > 0 and var factor
                ? Math.Clamp(factor, 1 / MostFactor, MostFactor)
                : 1),
        });
    }

    private static Yield[] UsualYears(FarmModel farm, Climate climate)
    {
        var plant = new FarmPlant(farm.With((turbine, _) => turbine with { IsStopped = false }));
        var years = new Yield[farm.Turbines.Length];
        foreach (var cell in WeatherCell.Typical(climate, sectors: 36))
        {
            plant.Aim(cell.Wind, cell.DirectionDeg);
            plant.Run(FarmPlant.Unlimited);
            for (var turbine = 0; turbine < years.Length; turbine++)
            {
                years[turbine] += cell.YieldOf(plant, turbine);
            }
        }

        return years;
    }
}
