using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Runs;

/// <summary>Where the turbine settles in a uniform wind.</summary>
/// <param name="SpeedRadS">The generator's.</param>
internal readonly record struct OperatingPoint(double SpeedRadS, double PitchRad, double TorqueNm, double ThrustN)
{
    private const int SearchSteps = 45;

    public static OperatingPoint Find(TurbineDesign design, SetPoints<OneLane> wanted, double windMs)
    {
        var air = new BladeAerodynamics<OneLane>(design);
        var law = new TorqueLaw<OneLane>(design);
        var axialMs = windMs * Math.Cos(design.Rotor.TiltRad);
        AeroLoads<OneLane> Blade(double speed, double pitch) =>
            air.Steady(axialMs, speed / design.DriveTrain.GearRatio * design.Rotor.RadiusM, pitch);
        double Surplus(double speed, double pitch) =>
            design.DriveTrain.BalancingTorqueNm(TurbineDesign.BladeCount * Blade(speed, pitch).TorqueNm, speed)
            - law.TorqueNm(wanted, speed, pitch);
        OperatingPoint At(double speed, double pitch) => new(
            speed,
            pitch,
            law.TorqueNm(wanted, speed, pitch),
            TurbineDesign.BladeCount * Blade(speed, pitch).ThrustN);

        var setPoint = (double)wanted.SpeedRadS;
        var leastRad = (double)wanted.LeastPitchRad;
        if (leastRad >= SetPoints.FeatherRad)
        {
            return At(0, leastRad);
        }

        if (HighestRoot(pitch => Surplus(setPoint, pitch), leastRad, SetPoints.FeatherRad) is { } pitchRad)
        {
            return At(setPoint, pitchRad);
        }

        // In a calm nothing balances, and the rotor starts at rest.
        return At(HighestRoot(speed => Surplus(speed, leastRad), 0, setPoint) ?? 0, leastRad);
    }

    /// <summary>The state at one point for each lane.</summary>
    public static TurbineState<T> State<T>(TurbineDesign design, params OperatingPoint[] points)
        where T : unmanaged, ILanes<T> => new TurbineModel<T>(design).Settled(
        design.DriveTrain.Steady(
            Lanes.Of<T>(lane => points[lane].SpeedRadS), Lanes.Of<T>(lane => points[lane].TorqueNm)),
        Lanes.Of<T>(lane => points[lane].PitchRad),
        Lanes.Of<T>(lane => points[lane].ThrustN));

    /// <summary>The highest root, since a rotor can balance a second time in stall.</summary>
    private static double? HighestRoot(Func<double, double> surplusNm, double from, double to)
    {
        var width = (to - from) / SearchSteps;
        for (var step = SearchSteps; step > 0; step--)
        {
            var low = from + (step - 1) * width;
            var high = from + step * width;
            if (surplusNm(low) > 0)
            {
                return Bisection.TryFindRoot(surplusNm, low, high, 1e-4, 60, out var root) ? root : low;
            }
        }

        return null;
    }
}
