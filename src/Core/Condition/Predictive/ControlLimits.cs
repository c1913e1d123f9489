using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Predictive;

/// <summary>What predictive control must keep to. Speeds and torques are the generator's.</summary>
internal sealed class ControlLimits(TurbineDesign design)
{
    /// <summary>Of rated speed. The limit is 110 %, but the plan cannot see gusts coming.</summary>
    private const double MostPlannedSpeedShare = 1.06;

    /// <summary>How far a speed to hold stays above the least, for the same reason.</summary>
    private const double SpeedRoom = 1.14;

    public double RatedSpeedRadS => design.Controller.RatedSpeedRadS;

    public double RatedShaftPowerW => design.RatedPowerW / design.DriveTrain.GeneratorEfficiency;

    /// <summary>The least speed in production, which a design keeps clear of the tower's resonance.</summary>
    public double LeastSpeedRadS => Math.Max(design.Controller.CutInSpeedRadS, RatedSpeedRadS / 2);

    public double MostPlannedSpeedRadS => MostPlannedSpeedShare * RatedSpeedRadS;

    public double MostTorqueNm => design.Controller.MaximumTorqueNm;

    public double TorqueRateNmS => design.Controller.MaximumTorqueRateNmS;

    /// <summary>An actuator without a limit of its own is held to the reference turbine's.</summary>
    public double PitchRateRadS => double.IsFinite(design.PitchActuator.RateLimitRadS)
        ? design.PitchActuator.RateLimitRadS
        : Nrel5Mw.Design.PitchActuator.RateLimitRadS;

    /// <summary>The speed at which rated torque gives a power, but with room above the least speed.</summary>
    public double SpeedAtRatedTorqueRadS(double shaftPowerW) => Math.Min(
        RatedSpeedRadS, Math.Max(SpeedRoom * LeastSpeedRadS, RatedSpeedRadS * shaftPowerW / RatedShaftPowerW));
}
