using FarmTwin.Core.Turbines;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Control;

/// <summary>The controller's memory, which includes its latest commands.</summary>
internal readonly record struct ControllerState(
    double FilteredSpeedRadS,
    double SpeedErrorIntegralRad,
    double PitchRad,
    double TorqueNm);

/// <summary>
/// NREL's baseline controller under one power order: a torque law on generator speed, and a gain-scheduled PI loop
/// that holds the speed by collective pitch.
/// </summary>
internal sealed class BaselineController
{
    public const double FeatherRad = Math.PI / 2;

    /// <summary>Once the blades are pitched this far the torque holds the power, even through a dip in speed.</summary>
    private const double PitchedRad = Math.PI / 180;

    private readonly ControllerTuning _tuning;
    private readonly double _pitchRateLimitRadS;
    private readonly double _ratedShaftPowerW;
    private readonly double _shaftPowerW;

    public BaselineController(TurbineDesign design, PowerOrder order)
    {
        _tuning = design.Controller;
        _pitchRateLimitRadS = design.PitchActuator.RateLimitRadS;
        _ratedShaftPowerW = design.RatedPowerW / design.DriveTrain.GeneratorEfficiency;
        _shaftPowerW = order switch
        {
            PowerOrder.Capped cap => _ratedShaftPowerW * Math.Min(1, cap.PowerW / design.RatedPowerW),
            PowerOrder.Parked => 0,
            _ => _ratedShaftPowerW,
        };
        IsParked = order is PowerOrder.Parked;
        SpeedSetPointRadS = order is PowerOrder.Capped { Mode: DeratingMode.RotorSpeed }
            ? SlowedSetPoint()
            : _tuning.RatedSpeedRadS;
    }

    public bool IsParked { get; }

    public double SpeedSetPointRadS { get; }

    public double TorqueNm(double speedRadS, double pitchRad)
    {
        var atPower = _shaftPowerW / Math.Max(speedRadS, _tuning.CutInSpeedRadS);
        var torque = pitchRad >= PitchedRad ? atPower : Math.Min(atPower, PartialLoadTorqueNm(speedRadS));
        return Math.Min(torque, _tuning.MaximumTorqueNm);
    }

    /// <summary>The memory of a controller that has long held this speed and pitch.</summary>
    public ControllerState Settled(double speedRadS, double pitchRad) => new(
        speedRadS, pitchRad / (GainFactor(pitchRad) * _tuning.PitchIntegral), pitchRad, TorqueNm(speedRadS, pitchRad));

    public ControllerState Step(in ControllerState state, double speedRadS, double seconds)
    {
        var memory = Math.Exp(-Math.Tau * _tuning.SpeedFilterHz * seconds);
        var speed = double.Lerp(speedRadS, state.FilteredSpeedRadS, memory);

        var gain = GainFactor(state.PitchRad);
        var error = speed - SpeedSetPointRadS;
        var integral = Math.Clamp(
            state.SpeedErrorIntegralRad + error * seconds, 0, FeatherRad / (gain * _tuning.PitchIntegral));
        var pitch = IsParked
            ? FeatherRad
            : Math.Clamp(gain * (_tuning.PitchProportionalS * error + _tuning.PitchIntegral * integral), 0, FeatherRad);

        return new(
            speed,
            integral,
            Approach(state.PitchRad, pitch, _pitchRateLimitRadS * seconds),
            Approach(state.TorqueNm, TorqueNm(speed, state.PitchRad), _tuning.MaximumTorqueRateNmS * seconds));
    }

    private static double Approach(double from, double to, double most) => from + Math.Clamp(to - from, -most, most);

    private double GainFactor(double pitchRad) => 1 / (1 + pitchRad / _tuning.PitchGainHalvedAtRad);

    private double PartialLoadTorqueNm(double speed)
    {
        var (from, to, full) = (_tuning.OptimalFromRadS, _tuning.OptimalToRadS, _tuning.FullTorqueRadS);
        double Optimal(double at) => _tuning.OptimalGainNms2 * at * at;

        if (speed < from)
        {
            return Optimal(from) * Math.Max(0, speed - _tuning.CutInSpeedRadS) / (from - _tuning.CutInSpeedRadS);
        }

        return speed < to
            ? Optimal(speed)
            : double.Lerp(Optimal(to), _ratedShaftPowerW / full, (speed - to) / (full - to));
    }

    /// <summary>
    /// The speed at which the torque law gives the ordered power. It stays on the optimal curve or above: any slower,
    /// and the blades would pass the tower at its natural frequency.
    /// </summary>
    private double SlowedSetPoint()
    {
        double Surplus(double speed) => speed * PartialLoadTorqueNm(speed) - _shaftPowerW;

        var speed = Surplus(_tuning.OptimalFromRadS) >= 0
            ? _tuning.OptimalFromRadS
            : Brent.FindRoot(Surplus, _tuning.OptimalFromRadS, _tuning.RatedSpeedRadS, accuracy: 1e-6);
        return speed * _tuning.RatedSpeedRadS / _tuning.FullTorqueRadS;
    }
}
