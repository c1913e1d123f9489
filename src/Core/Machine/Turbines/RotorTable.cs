using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// A blade's aerodynamic loads over every wind, tip speed and pitch, for look-up at each time step. They are those of a
/// rotor of 1 m radius: forces grow with its square, and moments with its cube.
/// </summary>
/// <remarks>
/// A table over tip-speed ratio ends before calm air. This one runs over U / (U + ΩR / 7), which goes from 0 in calm
/// air to 1 at standstill, and holds loads per (U + ΩR / 7)², which stay finite at both ends.
/// </remarks>
internal sealed class RotorTable
{
    public const int LowestPitchDeg = -2;

    /// <summary>One blade's thrust at 1 m/s and a thrust coefficient of 1.</summary>
    public const double UnitForceN = TurbineDesign.AirDensityKgM3 / 2 * Math.PI / TurbineDesign.BladeCount;

    private const double MiddleTipSpeedRatio = 7;
    private const int WindShares = 81;
    private const int Pitches = 93;

    // Thrust, torque and root moment. A row and a node to spare keep the last cell's corners inside.
    private readonly Vector256<double>[] _loads = new Vector256<double>[(WindShares + 1) * Pitches + 1];

    /// <param name="loads">At a wind, a tip speed and a pitch in degrees.</param>
    public RotorTable(Func<double, double, double, AeroLoads<OneLane>> loads) =>
        Parallel.For(0, WindShares * Pitches, node =>
        {
            var (row, column) = Math.DivRem(node, Pitches);
            var share = row / (WindShares - 1.0);
            var (thrust, torque, moment) = loads(share, (1 - share) * MiddleTipSpeedRatio, LowestPitchDeg + column);
            _loads[node] = Vector256.Create(thrust, torque, moment, 0.0);
        });

    public static RotorTable Of(BladeElementRotor rotor) => new((windMs, tipSpeedMs, pitchDeg) =>
    {
        var area = Math.Pow(rotor.TipRadiusM, 2);
        var volume = Math.Pow(rotor.TipRadiusM, 3);
        var (thrust, torque, moment) = rotor.BladeLoads(windMs, tipSpeedMs / rotor.TipRadiusM, pitchDeg);
        return new(thrust / area, torque / volume, moment / volume);
    });

    public AeroLoads<T> BladeLoads<T>(T windMs, T tipSpeedMs, T pitchRad)
        where T : unmanaged, ILanes<T>
    {
        windMs = T.Max(windMs, 1e-9);
        var speed = windMs + T.Max(tipSpeedMs, 0) * (1 / MiddleTipSpeedRatio);
        var row = Lanes.Clamp(windMs / speed * (WindShares - 1), default, (T)(WindShares - 1));
        var column = Lanes.Clamp(pitchRad * (180 / Math.PI) - LowestPitchDeg, default, (T)(Pitches - 1));
        var top = T.Floor(row);
        var left = T.Floor(column);
        return Blend(top * Pitches + left, row - top, column - left, speed * speed);
    }

    public AeroLoads<OneLane> At(double windMs, double tipSpeedMs, double pitchDeg) =>
        BladeLoads<OneLane>(windMs, tipSpeedMs, double.DegreesToRadians(pitchDeg));

    /// <summary>The whole rotor's coefficients of power and thrust.</summary>
    public (double Power, double Thrust) Coefficients(double tipSpeedRatio, double pitchDeg)
    {
        var loads = At(1, tipSpeedRatio, pitchDeg);
        return (loads.TorqueNm * tipSpeedRatio / UnitForceN, loads.ThrustN / UnitForceN);
    }

    /// <summary>Where the rotor gives most at a pitch, among tip-speed ratios from 3 to 14 in steps of 0.05.</summary>
    public (double TipSpeedRatio, double Power) Peak(double pitchDeg) => Enumerable.Range(60, 221)
        .Select(step => (Ratio: step / 20.0, Coefficients(step / 20.0, pitchDeg).Power))
        .MaxBy(point => point.Power);

    /// <summary>The rotor that does at a faster speed what this one does, with its power times a factor.</summary>
    public RotorTable Rescaled(double speedFactor, double powerFactor) => new((windMs, tipSpeedMs, pitchDeg) =>
    {
        var loads = At(windMs, tipSpeedMs / speedFactor, pitchDeg);
        return loads with { TorqueNm = loads.TorqueNm * powerFactor / speedFactor };
    });

    /// <summary>Lane by lane, which is faster than the processor's gather.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private AeroLoads<T> Blend<T>(T node, T down, T across, T scale)
        where T : unmanaged, ILanes<T>
    {
        var thrust = default(T);
        var torque = default(T);
        var moment = default(T);
        for (var lane = 0; lane < T.Count; lane++)
        {
            var cell = _loads.AsSpan(double.ConvertToIntegerNative<int>(Lanes.Each(ref node)[lane]), Pitches + 2);
            var right = Vector256.Create(Lanes.Each(ref across)[lane]);
            var above = cell[0] + (cell[1] - cell[0]) * right;
            var below = cell[Pitches] + (cell[Pitches + 1] - cell[Pitches]) * right;
            var loads = above + (below - above) * Lanes.Each(ref down)[lane];
            Lanes.Each(ref thrust)[lane] = loads[0];
            Lanes.Each(ref torque)[lane] = loads[1];
            Lanes.Each(ref moment)[lane] = loads[2];
        }

        return new(thrust * scale, torque * scale, moment * scale);
    }
}
