using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Control;

/// <summary>What a controller is to hold, as far as the wind allows.</summary>
/// <param name="ShaftPowerW">The generator's input.</param>
/// <param name="SpeedRadS">The generator's.</param>
/// <param name="LeastPitchRad">Raised to start, stop or park the turbine.</param>
internal readonly record struct SetPoints<T>(T ShaftPowerW, T SpeedRadS, T LeastPitchRad)
    where T : unmanaged, ILanes<T>;

internal static class SetPoints
{
    public const double FeatherRad = Math.PI / 2;

    public static SetPoints<OneLane> For(TurbineDesign design, PowerOrder order)
    {
        var tuning = design.Controller;
        var ratedW = design.RatedPowerW / design.DriveTrain.GeneratorEfficiency;
        var powerW = order is PowerOrder.Capped cap ? ratedW * Math.Min(1, cap.PowerW / design.RatedPowerW) : ratedW;
        return order switch
        {
            PowerOrder.Parked => new(0, tuning.RatedSpeedRadS, FeatherRad),
            PowerOrder.Capped { Mode: DeratingMode.RotorSpeed } =>
                new(powerW, Slowed(design, powerW), tuning.FinePitchRad),
            PowerOrder.Slowed slowed =>
                new(ratedW * slowed.PowerW / design.RatedPowerW, slowed.SpeedRadS, tuning.FinePitchRad),
            _ => new(powerW, tuning.RatedSpeedRadS, tuning.FinePitchRad),
        };
    }

    /// <summary>
    /// The speed at which the torque law gives this power. It stays on the optimal curve or above: any slower, and the
    /// blades would pass the tower at its natural frequency.
    /// </summary>
    private static double Slowed(TurbineDesign design, double shaftPowerW)
    {
        var tuning = design.Controller;
        var law = new TorqueLaw<OneLane>(design);
        double Surplus(double speed) => speed * law.PartialLoadNm(speed) - shaftPowerW;
        double speed;
        if (Surplus(tuning.OptimalFromRadS) >= 0)
        {
            speed = tuning.OptimalFromRadS;
        }
        else if (shaftPowerW * design.DriveTrain.GeneratorEfficiency >= design.RatedPowerW - 1)
        {
            speed = tuning.FullTorqueRadS;
        }
        else
        {
            speed = Brent.FindRoot(Surplus, tuning.OptimalFromRadS, tuning.FullTorqueRadS, accuracy: 1e-6);
        }

        // The pitch loop holds a speed a little above the one that gives the power, as it does at rated power.
        return speed * tuning.RatedSpeedRadS / tuning.FullTorqueRadS;
    }
}
