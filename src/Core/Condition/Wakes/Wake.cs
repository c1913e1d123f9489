using System.Numerics;
using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Wakes;

/// <summary>One turbine's wake. It is evaluated at several points at once, which is where a farm's time goes.</summary>
/// <remarks>
/// A scattered direction moves the wake sideways by a normal deviate that grows with the distance. Its mean deficit is
/// then its profile smoothed by that deviation: wider and shallower, with the same integral.
/// </remarks>
internal readonly struct Wake
{
    /// <summary>Further out than exp(−20), a Gaussian deficit is under 10⁻⁷ m/s.</summary>
    private const double NegligibleExponent = 20;

    /// <summary>With this slope the logistic function is within 0.01 of the normal distribution's.</summary>
    private const double LogisticSlope = 1.702;

    private readonly WakeModel _model;
    private readonly double _diameterM;
    private readonly double _scatterRad;
    private readonly double _growth;
    private readonly double _nearLengthM;
    private readonly double _rotorWidthM;
    private readonly double _nearGrowth;
    private readonly double _farWidthM;
    private readonly double _strengthM2;

    /// <param name="thrust">The thrust coefficient, below 1.</param>
    /// <param name="turbulence">The one that it grows with.</param>
    public Wake(WakeShape shape, double diameterM, double thrust, double turbulence, double scatterRad)
    {
        var root = Math.Sqrt(1 - thrust);
        _model = shape.Model;
        _diameterM = diameterM;
        _scatterRad = scatterRad;
        _growth = shape.Growth + shape.GrowthPerTurbulence * turbulence;
        _farWidthM = diameterM * (shape.InitialWidth * Math.Sqrt((1 + root) / (2 * root)) ?? 1 / Math.Sqrt(8));
        _strengthM2 = thrust * diameterM * diameterM / 8;
        Induction = (1 - root) / 2;
        if (_model == WakeModel.Gauss)
        {
            var mixing = 4 * shape.Alpha * turbulence + 2 * shape.Beta * (1 - root);
            _nearLengthM = diameterM * (1 + root) / (Math.Sqrt(2) * mixing);
            _rotorWidthM = 0.501 * diameterM * Math.Sqrt(thrust / 2);
            _nearGrowth = (_farWidthM - _rotorWidthM) / _nearLengthM;
        }
    }

    public double Induction { get; }

    /// <summary>The loss of speed as a share of the free wind, at places from the rotor's hub.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Deficit(Vector<double> downwindM, Vector<double> sidewaysM, Vector<double> upwardsM) =>
        _model == WakeModel.Jensen ? TopHat(downwindM, sidewaysM, upwardsM) : Gaussian(downwindM, sidewaysM, upwardsM);

    /// <summary>Under a scattered direction, the share of the time in which a place has at least a deficit.</summary>
    /// <param name="widestM">No place counts that is further than this from the wake's axis.</param>
    public double ShareOfTime(double downwindM, double sidewaysM, double leastDeficit, double widestM)
    {
        var halfWidthM = Math.Min(widestM, HalfWidthM(downwindM, leastDeficit));
        var slope = LogisticSlope / (downwindM * _scatterRad);
        return 1 / (1 + Math.Exp((sidewaysM - halfWidthM) * slope))
            - 1 / (1 + Math.Exp((sidewaysM + halfWidthM) * slope));
    }

    private double HalfWidthM(double downwindM, double leastDeficit)
    {
        if (_model == WakeModel.Jensen)
        {
            return _diameterM / 2 + downwindM * _growth;
        }

        var widthM = WidthM(Vector.Create(downwindM))[0];
        var peak = 1 - Math.Sqrt(Math.Max(0, 1 - _strengthM2 / (widthM * widthM)));
        return peak > leastDeficit ? widthM * Math.Sqrt(2 * Math.Log(peak / leastDeficit)) : 0;
    }

    private Vector<double> TopHat(Vector<double> downwindM, Vector<double> sidewaysM, Vector<double> upwardsM)
    {
        var radius = Vector.Create(_diameterM / 2) + downwindM * _growth;

        // The millimetre in both lines is FLORIS's, and is kept so that the results match its own.
        var isBehind = Vector.GreaterThan(downwindM, Vector.Create(0.001));
        var narrowing = Vector.Create(_diameterM / 2) / (radius + Vector.Create(0.001));
        var deficit = narrowing * narrowing * (2 * Induction);
        if (_scatterRad == 0)
        {
            var inside = Vector.LessThan(sidewaysM * sidewaysM + upwardsM * upwardsM, radius * radius);
            return Vector.ConditionalSelect(isBehind & inside, deficit, Vector<double>.Zero);
        }

        var halfChord = Vector.SquareRoot(Vector.Max(Vector<double>.Zero, radius * radius - upwardsM * upwardsM));
        var slope = Vector.Create(LogisticSlope / _scatterRad) / downwindM;
        var shareInside = Vector<double>.One / (Vector<double>.One + Vector.Exp((sidewaysM - halfChord) * slope))
            - Vector<double>.One / (Vector<double>.One + Vector.Exp((sidewaysM + halfChord) * slope));
        return Vector.ConditionalSelect(isBehind, deficit * shareInside, Vector<double>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Gaussian(Vector<double> downwindM, Vector<double> sidewaysM, Vector<double> upwardsM)
    {
        var width = WidthM(downwindM);
        var variance = width * width;
        var sidewaysVariance = variance + downwindM * downwindM * (_scatterRad * _scatterRad);
        var inside = Vector.GreaterThan(downwindM, Vector.Create(0.1))
            & Vector.LessThan(sidewaysM * sidewaysM, sidewaysVariance * (2 * NegligibleExponent));
        if (inside == Vector<long>.Zero)
        {
            return Vector<double>.Zero;
        }

        var inverse = Vector<double>.One / variance;
        var left = Vector.Max(Vector<double>.Zero, Vector<double>.One - inverse * _strengthM2);
        var peak = Vector<double>.One - Vector.SquareRoot(left);
        var sidewaysInverse = inverse;
        if (_scatterRad > 0)
        {
            sidewaysInverse = Vector<double>.One / sidewaysVariance;
            peak *= Vector.SquareRoot(variance * sidewaysInverse);
        }

        var exponent = (sidewaysM * sidewaysM * sidewaysInverse + upwardsM * upwardsM * inverse) * -0.5;
        var deficit = peak * Vector.Exp(Vector.ConditionalSelect(inside, exponent, Vector<double>.Zero));
        return Vector.ConditionalSelect(inside, deficit, Vector<double>.Zero);
    }

    /// <summary>The standard deviation of a Gaussian wake's profile.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> WidthM(Vector<double> downwindM)
    {
        var nearLength = Vector.Create(_nearLengthM);
        return Vector.ConditionalSelect(
            Vector.LessThan(downwindM, nearLength),
            Vector.Create(_rotorWidthM) + downwindM * _nearGrowth,
            Vector.Create(_farWidthM) + (downwindM - nearLength) * _growth);
    }
}
