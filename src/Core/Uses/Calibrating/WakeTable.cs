using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>
/// The share of the free wind that reaches each turbine of a farm that runs freely, by its height and the wakes alone.
/// </summary>
internal sealed class WakeTable
{
    private const int Directions = 180;

    /// <summary>From below cut-in, where there is no wake, to where little thrust is left.</summary>
    private static readonly double[] AllWindsMs = [2.5, 4, 6, 8, 10, 12, 14, 17, 22];

    private readonly double[] _windsMs;

    // For each wind: the turbines' shares, and the mean of them.
    private readonly ByDirection[][] _shares;
    private readonly ByDirection[] _means;

    /// <param name="onlyWindMs">The one wind that will be asked for, if there is only one.</param>
    public WakeTable(FarmModel farm, double? onlyWindMs = null)
    {
        _windsMs = onlyWindMs is { } only ? [only] : AllWindsMs;
        var plant = new FarmPlant(farm.With((turbine, _) => turbine with { SpeedUp = null }));
        var intensity = farm.ReferenceIntensity() ?? Site.TypicalIntensity;
        var shares = Array.ConvertAll(_windsMs, _ => farm.Turbines.Select(_ => new double[Directions]).ToArray());
        for (var direction = 0; direction < Directions; direction++)
        {
            foreach (var (wind, windMs) in _windsMs.Index())
            {
                plant.Aim(WindCondition.FromReferenceIntensity(windMs, intensity), 360.0 * direction / Directions);
                plant.Run(FarmPlant.Unlimited);
                for (var turbine = 0; turbine < farm.Turbines.Length; turbine++)
                {
                    shares[wind][turbine][direction] = plant.Duties[turbine].Wind.MeanMs / windMs;
                }
            }
        }

        _shares = Array.ConvertAll(shares, turbines => Array.ConvertAll(turbines, own => new ByDirection(0, [.. own])));
        _means = Array.ConvertAll(shares, turbines => new ByDirection(
            0, [.. Enumerable.Range(0, Directions).Select(direction => turbines.Average(own => own[direction]))]));
    }

    public double Share(int turbine, double freeMs, double directionDeg)
    {
        var (below, above, fraction) = Bracket.Find(_windsMs, freeMs);
        return double.Lerp(
            _shares[below][turbine].At(directionDeg), _shares[above][turbine].At(directionDeg), fraction);
    }

    public double MeanShare(double freeMs, double directionDeg)
    {
        var (below, above, fraction) = Bracket.Find(_windsMs, freeMs);
        return double.Lerp(_means[below].At(directionDeg), _means[above].At(directionDeg), fraction);
    }

    /// <summary>The free wind in which the turbines would have this mean.</summary>
    public double FreeWindMs(double meanMs, double directionDeg)
    {
        // The share changes slowly with the wind, so a few steps settle it.
        var freeMs = meanMs;
        for (var step = 0; step < 5; step++)
        {
            freeMs = meanMs / MeanShare(freeMs, directionDeg);
        }

        return freeMs;
    }
}
