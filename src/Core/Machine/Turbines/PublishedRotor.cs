using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>A rotor's coefficients of power and thrust, with a row for each tip-speed ratio.</summary>
internal sealed record PublishedRotor(double[] TipSpeedRatios, double[] PitchesDeg, double[][] Power, double[][] Thrust)
{
    /// <summary>The arm, in radii, of a thrust that grows linearly to the tip, about a root near the axis.</summary>
    private const double ThrustArm = 0.64;

    /// <summary>How far beyond the table's edge its difference from the computed rotor has faded by 1/e.</summary>
    private const double FadeDeg = 8;
    private const double FadeShareOfRatio = 0.5;

    /// <summary>
    /// A published table has no root moment, and ends long before standstill and feather. The computed rotor supplies
    /// both, corrected by how the table differs from it.
    /// </summary>
    public RotorTable CompletedBy(RotorTable computed) => new((windMs, tipSpeedMs, pitchDeg) =>
    {
        var ratio = tipSpeedMs / Math.Max(1e-9, windMs);
        var edgeRatio = Math.Clamp(ratio, TipSpeedRatios[0], TipSpeedRatios[^1]);
        var edgeDeg = Math.Clamp(pitchDeg, PitchesDeg[0], PitchesDeg[^1]);
        var row = Bracket.Find(TipSpeedRatios, ratio);
        var column = Bracket.Find(PitchesDeg, pitchDeg);
        double Published(double[][] table) =>
            double.Lerp(column.Of(table[row.Below]), column.Of(table[row.Above]), row.Fraction);

        var beyond = Math.Abs(ratio / edgeRatio - 1) / FadeShareOfRatio + Math.Abs(pitchDeg - edgeDeg) / FadeDeg;
        var forceN = RotorTable.UnitForceN * windMs * windMs * Math.Exp(-beyond);
        var (power, thrust) = computed.Coefficients(edgeRatio, edgeDeg);
        var moreThrustN = forceN * (Published(Thrust) - thrust);
        var more = new AeroLoads<OneLane>(
            moreThrustN, forceN * (Published(Power) - power) / edgeRatio, moreThrustN * ThrustArm);
        return computed.At(windMs, tipSpeedMs, pitchDeg) + more;
    });
}
