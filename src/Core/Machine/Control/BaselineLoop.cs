using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>The baseline controller's memory, which includes its latest commands.</summary>
internal readonly record struct BaselineState<T>(T FilteredSpeedRadS, T SpeedErrorIntegralRad, T PitchRad, T TorqueNm)
    where T : unmanaged, ILanes<T>;

/// <summary>
/// NREL's baseline controller: a torque law on generator speed, and a gain-scheduled PI loop that holds the speed by
/// collective pitch.
/// </summary>
internal sealed class BaselineLoop<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    private readonly TorqueLaw<T> _law = new(design);
    private readonly T _step = design.StepSeconds;
    private readonly T _filterGain = 1 - Math.Exp(-Math.Tau * design.Controller.SpeedFilterHz * design.StepSeconds);
    private readonly T _proportional = design.Controller.PitchProportionalS;
    private readonly T _integral = design.Controller.PitchIntegral;
    private readonly T _perIntegral = 1 / design.Controller.PitchIntegral;
    private readonly T _perHalving = 1 / design.Controller.PitchGainHalvedAtRad;
    private readonly T _mostPitch = design.PitchActuator.RateLimitRadS * design.StepSeconds;
    private readonly T _mostTorque = design.Controller.MaximumTorqueRateNmS * design.StepSeconds;

    /// <summary>The memory of a controller that has long held this speed and pitch.</summary>
    public BaselineState<T> Settled(in SetPoints<T> wanted, T speedRadS, T pitchRad) => new(
        speedRadS,
        pitchRad * Sensitivity(pitchRad) * _perIntegral,
        pitchRad,
        _law.TorqueNm(wanted, speedRadS, pitchRad));

    public BaselineState<T> Step(in BaselineState<T> state, in SetPoints<T> wanted, T speedRadS)
    {
        var speed = Lanes.Lerp(state.FilteredSpeedRadS, speedRadS, _filterGain);
        var error = speed - wanted.SpeedRadS;
        var sensitivity = Sensitivity(state.PitchRad);

        // The integral alone is held within the pitch range, so that it does not wind up at a limit.
        var integral = Lanes.Clamp(
            state.SpeedErrorIntegralRad + error * _step,
            wanted.LeastPitchRad * sensitivity * _perIntegral,
            SetPoints.FeatherRad * sensitivity * _perIntegral);
        var pitch = Lanes.Clamp<T>(
            (_proportional * error + _integral * integral) / sensitivity, wanted.LeastPitchRad, SetPoints.FeatherRad);

        return new(
            speed,
            integral,
            Lanes.Approach(state.PitchRad, pitch, _mostPitch),
            Lanes.Approach(state.TorqueNm, _law.TorqueNm(wanted, speed, state.PitchRad), _mostTorque));
    }

    /// <summary>How much more a degree does at this pitch than at 0, by which the gains are divided.</summary>
    private T Sensitivity(T pitchRad) => 1 + pitchRad * _perHalving;
}
