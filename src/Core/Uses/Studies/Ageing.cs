using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Simulation;

namespace FarmTwin.Core.Studies;

/// <summary>Gives a described farm the past that a twin would have recorded.</summary>
internal static class Ageing
{
    /// <summary>
    /// Each turbine has run freely in this climate and its neighbours' wakes since its commissioning.
    /// </summary>
    public static FarmModel AgedUntil(this FarmModel farm, DateTime now, Climate climate)
    {
        var plant = new FarmPlant(farm.With((turbine, _) => turbine with { IsStopped = false }));
        var rates = new Wear[farm.Turbines.Length];
        foreach (var cell in WeatherCell.Typical(climate, sectors: 36))
        {
            plant.Aim(cell.Wind, cell.DirectionDeg);
            plant.Run(FarmPlant.Unlimited);
            for (var turbine = 0; turbine < rates.Length; turbine++)
            {
                rates[turbine] += plant.Duties[turbine].Response.DamagePerYear * cell.Years;
            }
        }

        double AgeYears(ModelTurbine turbine) =>
            (now - (turbine.Asset.CommissionedAt ?? now)).TotalDays / Units.DaysPerYear;

        return farm.With((turbine, index) => turbine with
        {
            DamagePerYear = rates[index],
            Damage = rates[index] * Math.Max(0, AgeYears(turbine)),
        });
    }
}
