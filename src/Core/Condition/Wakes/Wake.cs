using System.Numerics;
using System.Runtime.CompilerServices;

namespace FarmTwin.Core.Wakes;

/// <summary>One turbine's wake. It is evaluated at several points at once, which is where a farm's time goes.</summary>
internal readonly struct Wake
{
    /// <summary>Further out than exp(−20), a Gaussian deficit is under 10⁻⁷ m/s.</summary>
    private const double NegligibleExponent = 20;

    private readonly WakeModel _model;
    private readonly double _diameterM;
    private readonly double _growth;
    private readonly double _nearLengthM;
    private readonly double _rotorWidthM;
    private readonly double _nearGrowth;
    private readonly double _farWidthM;
    private readonly double _strengthM2;

    /// <param name="thrust">The thrust coefficient, below 1.</param>
    /// <param name="turbulence">The one that it grows with.</param>
    public Wake(WakeShape shape, double diameterM, double thrust, double turbulence)
    {
        var root = Math.Sqrt(1 - thrust);
        _model = shape.Model;
        _diameterM = diameterM;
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

    /// <summary>
    /// The loss of speed as a share of the free wind, at distances downwind and squared off the axis.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<double> Deficit(Vector<double> downwindM, Vector<double> offAxisM2) =>
        _model == WakeModel.Jensen ? TopHat(downwindM, offAxisM2) : Gaussian(downwindM, offAxisM2);

    private Vector<double> TopHat(Vector<double> downwindM, Vector<double> offAxisM2)
    {
        var radius = Vector.Create(_diameterM / 2) + downwindM * _growth;

        // The millimetre in both lines is FLORIS's, and is kept so that the results match its own.
        var inside = Vector.GreaterThan(downwindM, Vector.Create(0.001)) & Vector.LessThan(offAxisM2, radius * radius);
        var narrowing = Vector.Create(_diameterM / 2) / (radius + Vector.Create(0.001));
        return Vector.ConditionalSelect(inside, narrowing * narrowing * (2 * Induction), Vector<double>.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Gaussian(Vector<double> downwindM, Vector<double> offAxisM2)
    {
        var nearLength = Vector.Create(_nearLengthM);
        var width = Vector.ConditionalSelect(
            Vector.LessThan(downwindM, nearLength),
            Vector.Create(_rotorWidthM) + downwindM * _nearGrowth,
            Vector.Create(_farWidthM) + (downwindM - nearLength) * _growth);
        var variance = width * width;
        var inside = Vector.GreaterThan(downwindM, Vector.Create(0.1))
            & Vector.LessThan(offAxisM2, variance * (2 * NegligibleExponent));
        if (inside == Vector<long>.Zero)
        {
            return Vector<double>.Zero;
        }

        var inverse = Vector<double>.One / variance;
        var left = Vector.Max(Vector<double>.Zero, Vector<double>.One - inverse * _strengthM2);
        var exponent = Vector.ConditionalSelect(inside, offAxisM2 * inverse * -0.5, Vector<double>.Zero);
        var deficit = (Vector<double>.One - Vector.SquareRoot(left)) * Vector.Exp(exponent);
        return Vector.ConditionalSelect(inside, deficit, Vector<double>.Zero);
    }
}
