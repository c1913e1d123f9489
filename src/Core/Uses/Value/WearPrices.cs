using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Value;

/// <summary>
/// What a turbine's wear costs: the value that more damage would take from its future, by earlier replacements, an
/// earlier retirement and less life at the horizon. It is the mean over what its structure may be able to take.
/// </summary>
internal static class WearPrices
{
    /// <summary>The horizon of a dispatch, which has none of its own.</summary>
    private const double UsualHorizonYears = 25;

    /// <summary>For a turbine without records or a climate.</summary>
    private const double UsualCapacityFactor = 0.3;
    private const double UsualDamagePerYear = 0.05;

    /// <summary>About a year's. A smaller step would show the single structures as steps in the price.</summary>
    private const double Step = 0.04;

    private const int Structures = 48;

    /// <summary>For each structure, even shares that pair up in ever new ways: two for each component.</summary>
    private static readonly double[][] Shares = EvenShares();

    /// <summary>For today, by the usual economics.</summary>
    public static Wear Usual(PlantTurbine turbine) => Of(turbine, new(), UsualHorizonYears, 0, turbine.Model.Damage);

    /// <summary>The same for a farm, on all cores.</summary>
    public static Wear[] Usual(ImmutableArray<PlantTurbine> turbines) =>
        [.. turbines.AsParallel().AsOrdered().Select(Usual)];

    /// <summary>For each mode, the cost of a whole design basis of damage at a time, in the money of then.</summary>
    /// <param name="turbine">With its damage at the start.</param>
    /// <param name="damageThen">What that has come to at the time, had nothing been replaced.</param>
    public static Wear Of(
        PlantTurbine turbine, Economics economics, double horizonYears, double atYears, Wear damageThen)
    {
        var model = turbine.Model;
        var energyMwh = (model.MeanPowerKw ?? UsualCapacityFactor * turbine.RatedPowerKw) * Units.HoursPerYear / 1000;
        var usual = new Yield(
            energyMwh,
            energyMwh * economics.PricePerMwh,
            model.DamagePerYear.Sum() > 0 ? model.DamagePerYear : Wear.Ones * UsualDamagePerYear);
        var soFar = usual with { Damage = atYears > 0 ? (damageThen - model.Damage) * (1 / atYears) : default };

        double Value(Wear capacity, WearMode mode, double more)
        {
            var life = new ServiceLife(economics, turbine.RatedPowerKw, model.Damage, capacity);
            life.RunUntil(atYears, soFar);
            life.Suffer(default(Wear).With(mode, more));
            life.RunUntil(horizonYears, usual);
            return life.NetPresentValue + life.ResidualValue();
        }

        var structure = new Structure(turbine);
        var losses = default(Wear);
        foreach (var shares in Shares)
        {
            var deviates = Array.ConvertAll(shares[Structure.ComponentCount..], share => Normal.InvCDF(0, 1, share));
            var capacity = structure.Capacity(deviates, shares);

            // Both ways, since of two modes that are about to end together, only one can.
            losses += Wear.Each(mode => Value(capacity, mode, -Step / 2) - Value(capacity, mode, Step / 2));
        }

        // A turbine that runs at a loss would gain by an early end, which is no reason to wear it out.
        return (losses * (1 / (Structures * Step * economics.Present(1, atYears)))).AtLeast(0);
    }

    /// <summary>A Latin hypercube.</summary>
    private static double[][] EvenShares()
    {
        var random = Seeded.Stream(0);
        var columns = new double[2 * Structure.ComponentCount][];
        for (var column = 0; column < columns.Length; column++)
        {
            columns[column] = [.. Enumerable.Range(0, Structures).Select(rank => (rank + 0.5) / Structures)];
            random.Shuffle(columns[column]);
        }

        return [.. Enumerable.Range(0, Structures).Select(row => Array.ConvertAll(columns, column => column[row]))];
    }
}
