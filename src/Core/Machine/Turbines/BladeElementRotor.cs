using FarmTwin.Core.Numerics;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Turbines;

/// <summary>A strip of blade, at a distance from the rotor's axis.</summary>
internal sealed record BladeElement(double RadiusM, double WidthM, double ChordM, double TwistDeg, Airfoil Airfoil);

/// <summary>
/// Steady blade-element momentum theory with Prandtl's tip loss and Buhl's high-induction correction. Each element is
/// one bracketed equation in its inflow angle, so it converges from standstill to feather.
/// </summary>
internal sealed class BladeElementRotor(double hubRadiusM, double tipRadiusM, ImmutableArray<BladeElement> elements)
{
    private const double SmallestInflowRad = 1e-4;

    public double TipRadiusM => tipRadiusM;

    public AeroLoads<OneLane> BladeLoads(double windMs, double rotorSpeedRadS, double pitchDeg) =>
        elements.Aggregate(default(AeroLoads<OneLane>), (sum, element) =>
            sum + ElementLoads(element, windMs, rotorSpeedRadS * element.RadiusM, pitchDeg));

    private AeroLoads<OneLane> ElementLoads(BladeElement element, double windMs, double bladeSpeedMs, double pitchDeg)
    {
        double Imbalance(double inflowRad)
        {
            var flow = FlowAt(element, inflowRad, pitchDeg);
            return bladeSpeedMs * Math.Sin(inflowRad) / (1 - flow.Axial)
                - windMs * Math.Cos(inflowRad) / (1 + flow.Swirl);
        }

        // At standstill, and where a fast rotor works as a fan, no windmill state exists: take the undisturbed flow.
        var balanced = Brent.TryFindRoot(Imbalance, SmallestInflowRad, Math.PI / 2 - 1e-6, 1e-7, 100, out var inflow);
        if (!balanced)
        {
            inflow = Math.Max(SmallestInflowRad, Math.Atan2(windMs, bladeSpeedMs));
        }

        var flow = FlowAt(element, inflow, pitchDeg);
        if (!balanced)
        {
            flow = flow with { Axial = 0, Swirl = 0 };
        }

        var speed = double.Hypot(windMs * (1 - flow.Axial), bladeSpeedMs * (1 + flow.Swirl));
        var force = TurbineDesign.AirDensityKgM3 / 2 * speed * speed * element.ChordM * element.WidthM;
        return new(
            force * flow.Normal,
            force * flow.Tangential * element.RadiusM,
            force * flow.Normal * (element.RadiusM - hubRadiusM));
    }

    private Flow FlowAt(BladeElement element, double inflowRad, double pitchDeg)
    {
        var (sin, cos) = Math.SinCos(inflowRad);
        var (lift, drag) = element.Airfoil.At(double.RadiansToDegrees(inflowRad) - element.TwistDeg - pitchDeg);
        var solidity = TurbineDesign.BladeCount * element.ChordM / (Math.Tau * element.RadiusM);
        var tipDistance = TurbineDesign.BladeCount / 2.0 * (tipRadiusM - element.RadiusM) / (element.RadiusM * sin);
        var tipLoss = 2 / Math.PI * Math.Acos(Math.Exp(-tipDistance));

        // Lift alone induces: the momentum that drag takes stays in the blade's thin wake.
        var axialLoading = solidity * lift * cos / (4 * tipLoss * sin * sin);
        var swirlLoading = solidity * lift / (4 * tipLoss * cos);
        return new(
            AxialInduction(axialLoading, tipLoss),
            swirlLoading / (1 - swirlLoading),
            lift * cos + drag * sin,
            lift * sin - drag * cos);
    }

    private static double AxialInduction(double loading, double tipLoss)
    {
        if (loading <= 2.0 / 3)
        {
            return loading / (1 + loading);
        }

        // Above a = 0.4, the smaller root of 4Fk(1 − a)² = 8/9 + (4F − 40/9) a + (50/9 − 4F) a².
        var twice = 2 * tipLoss * loading;
        return (twice - 4.0 / 9) / (twice + tipLoss - 10.0 / 9 + Math.Sqrt(twice - tipLoss * (4.0 / 3 - tipLoss)));
    }

    /// <summary>The induction factors and the force coefficients at one element.</summary>
    private readonly record struct Flow(double Axial, double Swirl, double Normal, double Tangential);
}
