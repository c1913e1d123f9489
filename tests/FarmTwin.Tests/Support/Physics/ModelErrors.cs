using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Support;

/// <summary>How far the reference turbine's tables lie from what they stand for.</summary>
internal static class ModelErrors
{
    /// <summary>
    /// The computed rotor less a published one, at the table's nodes where the turbine operates: unpitched up to a
    /// tip-speed ratio of 12, and pitched within 20 % of its rating up to 25 m/s.
    /// </summary>
    public static IEnumerable<(double Power, double Thrust)> Rotor(PublishedRotor published)
    {
        var design = Nrel5Mw.Design;
        var tipMs = design.RatedRotorSpeedRadS * design.Rotor.RadiusM;
        return from row in published.TipSpeedRatios.Index()
               from column in published.PitchesDeg.Index()
               let windMs = tipMs / row.Item
               let power = published.Power[row.Index][column.Index]
               let share = power * design.WindForceN(windMs) * windMs * 0.944 / design.RatedPowerW
               where windMs <= 25 && row.Item <= 12 && column.Item >= 0 && share is > 0 and < 1.2
               where column.Item == 0 || (row.Item < 8 && share > 0.8)
               let ours = design.Rotor.Aerodynamics.Value.Coefficients(row.Item, column.Item)
               select (ours.Power - power, ours.Thrust - published.Thrust[row.Index][column.Index]);
    }

    /// <summary>The surface over direct runs on other seeds, less 1, at random points off its grid.</summary>
    public static IEnumerable<(double Blade, double Tower)> Surface(int points)
    {
        var random = Seeded.Stream(1);
        var builder = new LoadSurfaceBuilder(Nrel5Mw.Design, SurfaceGrid.Fine);
        for (var point = 0; point < points; point++)
        {
            var wind = WindCondition.FromReferenceIntensity(
                double.Lerp(4, 25, random.NextDouble()), double.Lerp(0.06, 0.22, random.NextDouble()));
            var mode = (DeratingMode)random.Next(2);
            var share = double.Lerp(0.3, 1.4, random.NextDouble());
            var fullKw = LoadSurface.Reference.At(wind, 1, mode).PowerKw;
            PowerOrder order =
                share < 1 ? new PowerOrder.Capped(share * fullKw * 1000, mode) : new PowerOrder.Unlimited();
            var direct = builder.Point(wind, order, firstSeed: 1000 + 100 * point);
            var surface = LoadSurface.Reference.At(wind, share < 1 ? direct.PowerKw / fullKw : 1, mode);
            yield return (surface.BladeDelKnm / direct.BladeDelKnm - 1, surface.TowerDelKnm / direct.TowerDelKnm - 1);
        }
    }
}
