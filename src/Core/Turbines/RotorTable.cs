using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// A blade's aerodynamic loads over every wind, rotor speed and pitch, for look-up at each time step.
/// </summary>
/// <remarks>
/// A table over tip-speed ratio ends before calm air. This one runs over U / (U + ΩR / 7), which goes from 0 in calm
/// air to 1 at standstill, and holds loads per (U + ΩR / 7)², which stay finite at both ends.
/// </remarks>
internal sealed class RotorTable
{
    private const double MiddleTipSpeedRatio = 7;
    private const int WindShares = 81;
    private const int LowestPitchDeg = -2;
    private const int Pitches = 93;

    private readonly AeroLoads[] _loads = new AeroLoads[WindShares * Pitches];
    private readonly double _speedArmM;

    public RotorTable(BladeElementRotor rotor)
    {
        _speedArmM = rotor.TipRadiusM / MiddleTipSpeedRatio;
        for (var node = 0; node < _loads.Length; node++)
        {
            var (row, column) = Math.DivRem(node, Pitches);
            var windShare = row / (WindShares - 1.0);
            _loads[node] = rotor.BladeLoads(windShare, (1 - windShare) / _speedArmM, LowestPitchDeg + column);
        }
    }

    public AeroLoads BladeLoads(double windMs, double rotorSpeedRadS, double pitchRad)
    {
        var speed = Math.Max(0, windMs) + Math.Max(0, rotorSpeedRadS) * _speedArmM;
        if (speed == 0)
        {
            return default;
        }

        var share = Bracket.OnUnitGrid(windMs / speed * (WindShares - 1), WindShares);
        var pitch = Bracket.OnUnitGrid(double.RadiansToDegrees(pitchRad) - LowestPitchDeg, Pitches);
        return (Row(share.Below, pitch) * (1 - share.Fraction) + Row(share.Above, pitch) * share.Fraction)
            * (speed * speed);
    }

    private AeroLoads Row(int row, Bracket pitch) =>
        _loads[row * Pitches + pitch.Below] * (1 - pitch.Fraction)
        + _loads[row * Pitches + pitch.Above] * pitch.Fraction;
}
