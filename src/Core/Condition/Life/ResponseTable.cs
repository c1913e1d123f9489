using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>What a turbine does to the wind and to itself.</summary>
/// <param name="Thrust">The thrust coefficient.</param>
internal readonly record struct Response(double Thrust, Wear DamagePerYear);

/// <summary>
/// The load surface on an even grid, holding just what damage and wakes need, since dispatch and studies look it up
/// a hundred million times. The grid holds every wind and turbulence of the surface's own.
/// </summary>
internal sealed class ResponseTable
{
    private const int Winds = 33;
    private const int Intensities = 17;
    private const double IntensityStep = 0.02;

    /// <summary>Parked, then output shares of 5 %, 10 % and so on.</summary>
    private const int Levels = 21;

    private static readonly Lazy<ResponseTable>[] Baseline = ForEachMode(null);
    private static readonly ConditionalWeakTable<ControllerSurface, Lazy<ResponseTable>[]> Controlled = [];

    // Thrust, blade load, stiffness damage and tower load. Loads are interpolated before they are raised to a slope.
    private readonly Vector256<double>[] _responses = new Vector256<double>[Winds * Intensities * Levels];
    private readonly double[] _powersKw = new double[Winds * Intensities];
    private readonly Func<WindCondition, double, LoadPoint> _loads;

    private ResponseTable(DeratingMode mode, ControllerSurface? surface)
    {
        _loads = (wind, share) => surface?.At(wind, share, mode) ?? LoadSurface.Reference.At(wind, share, mode);
        for (var index = 0; index < _responses.Length; index++)
        {
            var (node, level) = Math.DivRem(index, Levels);
            var wind = WindCondition.FromReferenceIntensity(node / Intensities, node % Intensities * IntensityStep);
            var loads = Loads(wind, level / (Levels - 1.0));
            var stiffness = loads.RotorSpeedRpm * StiffnessLife.UsedPerRevolution(loads.BladePeakKnm);

            // A parked rotor is given no wake. Its drag is tiny, and the Gauss near wake is singular as thrust
            // vanishes.
            var thrust = level == 0 ? 0 : loads.ThrustCoefficient;
            _responses[index] = Vector256.Create(thrust, loads.BladeDelKnm, stiffness, loads.TowerDelKnm);
            _powersKw[node] = loads.PowerKw;
        }
    }

    /// <param name="surface">Null for the baseline controller.</param>
    public static ResponseTable For(DeratingMode mode, ControllerSurface? surface) =>
        (surface is null ? Baseline : Controlled.GetValue(surface, ForEachMode))[(int)mode].Value;

    /// <summary>Straight from the surface.</summary>
    public LoadPoint Loads(WindCondition wind, double outputShare) => _loads(wind, outputShare);

    public double PowerKw(WindCondition wind)
    {
        var (speed, intensity) = Locate(wind);
        return double.Lerp(
            intensity.Of(_powersKw.AsSpan(speed.Below * Intensities)),
            intensity.Of(_powersKw.AsSpan(speed.Above * Intensities)),
            speed.Fraction);
    }

    /// <summary>Each damage rate is up to a constant of its own, which a design basis divides out.</summary>
    public Response At(WindCondition wind, double outputShare)
    {
        var (speed, intensity) = Locate(wind);
        var level = outputShare > 0 ? Bracket.OnUnitGrid(Math.Max(1, outputShare * (Levels - 1)), Levels) : default;
        var below = Row(speed.Below, intensity, level);
        var above = Row(speed.Above, intensity, level);
        var response = below + (above - below) * speed.Fraction;

        // The slopes of 10 and 4, by multiplication.
        var squared = response * response;
        var fourth = squared * squared;
        return new(response[0], new(fourth[1] * fourth[1] * squared[1], response[2], fourth[3]));
    }

    private static Lazy<ResponseTable>[] ForEachMode(ControllerSurface? surface) =>
        Array.ConvertAll(Enum.GetValues<DeratingMode>(), mode => new Lazy<ResponseTable>(() => new(mode, surface)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Bracket Speed, Bracket Intensity) Locate(WindCondition wind) => (
        Bracket.OnUnitGrid(wind.MeanMs, Winds),
        Bracket.OnUnitGrid(wind.ReferenceIntensity * (1 / IntensityStep), Intensities));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Row(int wind, Bracket intensity, Bracket level)
    {
        var below = Node(wind * Intensities + intensity.Below, level);
        return below + (Node(wind * Intensities + intensity.Above, level) - below) * intensity.Fraction;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector256<double> Node(int node, Bracket level)
    {
        var below = _responses[node * Levels + level.Below];
        return below + (_responses[node * Levels + level.Above] - below) * level.Fraction;
    }
}
