using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Control;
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

    private const int Nodes = Winds * Intensities * Levels;

    private static readonly Lazy<ResponseTable>[] Baseline = ForEachMode(null);
    private static readonly ConditionalWeakTable<ControllerSurface, Lazy<ResponseTable>[]> Controlled = [];

    /// <summary>A node holds each mode's load and then the thrust. Up to three modes fit in its lower half.</summary>
    private static readonly bool HasUpperHalf = Wear.Count >= Vector256<double>.Count;

    private static readonly Vector512<long> Exponents = Vector512.ConvertToInt64(
        Wear.Each(ExponentOf).Lanes.WithElement(Wear.Count, 1));

    private readonly Vector256<double>[] _lower = new Vector256<double>[Nodes];
    private readonly Vector256<double>[] _upper = new Vector256<double>[HasUpperHalf ? Nodes : 0];
    private readonly double[] _powersKw = new double[Winds * Intensities];
    private readonly Func<WindCondition, double, LoadPoint> _loads;

    private ResponseTable(DeratingMode mode, ControllerSurface? surface)
    {
        _loads = (wind, share) => surface?.At(wind, share, mode) ?? LoadSurface.Reference.At(wind, share, mode);
        for (var index = 0; index < _lower.Length; index++)
        {
            var (node, level) = Math.DivRem(index, Levels);
            var wind = WindCondition.FromReferenceIntensity(node / Intensities, node % Intensities * IntensityStep);
            var loads = Loads(wind, level / (Levels - 1.0));

            // A parked rotor is given no wake. Its drag is tiny, and the Gauss near wake is singular as thrust
            // vanishes.
            var thrust = level == 0 ? 0 : loads.ThrustCoefficient;
            var lanes = Wear.Each(wear => wear.Load(loads)).Lanes.WithElement(Wear.Count, thrust);
            _lower[index] = lanes.GetLower();
            if (HasUpperHalf)
            {
                _upper[index] = lanes.GetUpper();
            }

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

        // Loads vary gently between nodes and damage steeply, so they are interpolated first and raised after.
        var lower = Raised(Between(_lower, speed, intensity, level), Exponents.GetLower());
        var upper = HasUpperHalf ? Raised(Between(_upper, speed, intensity, level), Exponents.GetUpper()) : default;
        var lanes = Vector512.Create(lower, upper);
        return new(lanes[Wear.Count], new(lanes));
    }

    private static double ExponentOf(WearMode mode) => mode switch
    {
        { IsLoadARate: true } => 1,
        { Slope: >= 1 and <= 15 } when double.IsInteger(mode.Slope) => mode.Slope,
        _ => throw new InvalidOperationException($"The slope of {mode} is no whole number from 1 to 15."),
    };

    /// <summary>Each lane to its own power, by multiplying the squares that the exponent's bits pick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Raised(Vector256<double> values, Vector256<long> exponents)
    {
        var squared = values * values;
        var fourth = squared * squared;
        return IfBit(exponents, 8, fourth * fourth) * IfBit(exponents, 4, fourth)
            * (IfBit(exponents, 2, squared) * IfBit(exponents, 1, values));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> IfBit(Vector256<long> exponents, long bit, Vector256<double> power)
    {
        var isClear = Vector256.Equals(exponents & Vector256.Create(bit), Vector256<long>.Zero);
        return Vector256.ConditionalSelect(isClear.AsDouble(), Vector256<double>.One, power);
    }

    private static Lazy<ResponseTable>[] ForEachMode(ControllerSurface? surface) =>
        Array.ConvertAll(Enum.GetValues<DeratingMode>(), mode => new Lazy<ResponseTable>(() => new(mode, surface)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Bracket Speed, Bracket Intensity) Locate(WindCondition wind) => (
        Bracket.OnUnitGrid(wind.MeanMs, Winds),
        Bracket.OnUnitGrid(wind.ReferenceIntensity * (1 / IntensityStep), Intensities));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Between(Vector256<double>[] nodes, Bracket speed, Bracket intensity, Bracket level)
    {
        var below = Row(nodes, speed.Below, intensity, level);
        return below + (Row(nodes, speed.Above, intensity, level) - below) * speed.Fraction;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Row(Vector256<double>[] nodes, int wind, Bracket intensity, Bracket level)
    {
        var below = Node(nodes, wind * Intensities + intensity.Below, level);
        return below + (Node(nodes, wind * Intensities + intensity.Above, level) - below) * intensity.Fraction;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Node(Vector256<double>[] nodes, int node, Bracket level)
    {
        var below = nodes[node * Levels + level.Below];
        return below + (nodes[node * Levels + level.Above] - below) * level.Fraction;
    }
}
