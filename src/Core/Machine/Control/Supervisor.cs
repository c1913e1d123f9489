using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>
/// Starts and stops the turbine. It does both by moving the least pitch that the controller may use, so the same loops
/// hold speed and torque throughout.
/// </summary>
internal sealed class Supervisor
{
    private const double WindMemorySeconds = 60;

    /// <summary>How far below cut-out a storm must abate, and below cut-in a wind must die.</summary>
    private const double StormMarginMs = 3;
    private const double CalmMarginMs = 0.5;

    private const double StartRadS = 1.5 * Units.RadiansPerDegree;
    private const double StopRadS = 2 * Units.RadiansPerDegree;
    private const double HaltRadS = 6 * Units.RadiansPerDegree;
    private const double OverspeedShare = 1.35;

    private readonly TurbineDesign _design;
    private PowerOrder _order = new PowerOrder.Unlimited();
    private SetPoints<OneLane> _producing;
    private double _windMs;

    public Supervisor(TurbineDesign design, double windMs, PowerOrder order)
    {
        _design = design;
        _windMs = windMs;
        WindAllows = design.OperatesIn(windMs);
        _producing = SetPoints.For(design, _order);
        Follow(order);
        Wanted = MayRun ? _producing : SetPoints.For(design, new PowerOrder.Parked());
    }

    public SetPoints<OneLane> Wanted { get; private set; }

    /// <summary>The blades have feathered at full rate with the generator off, and stay so.</summary>
    public bool IsTripped { get; private set; }

    /// <summary>Whether the wind of the last minute lies between cut-in and cut-out.</summary>
    public bool WindAllows { get; private set; }

    /// <summary>It feathers quickly on a severe fault, with the generator still braking, and stays so.</summary>
    public bool IsHalted { get; private set; }

    private bool MayRun => WindAllows && !IsHalted && _order is not PowerOrder.Parked;

    public void Follow(PowerOrder order)
    {
        if (order is not PowerOrder.Parked && order != _order)
        {
            _producing = SetPoints.For(_design, order);
        }

        _order = order;
    }

    public void Trip() => IsTripped = true;

    public void Halt() => IsHalted = true;

    /// <param name="windMs">Without generated turbulence, whose ten-minute mean is known.</param>
    /// <param name="pitchRad">The pitch last commanded.</param>
    public void Step(double windMs, double speedRadS, double pitchRad)
    {
        var seconds = _design.StepSeconds;
        _windMs += (windMs - _windMs) * seconds / WindMemorySeconds;
        WindAllows = WindAllows
            ? _windMs >= _design.CutInWindMs - CalmMarginMs && _windMs <= _design.CutOutWindMs
            : _windMs >= _design.CutInWindMs && _windMs <= _design.CutOutWindMs - StormMarginMs;
        IsTripped |= speedRadS > OverspeedShare * _design.Controller.RatedSpeedRadS;

        var stopRadS = IsHalted ? Math.Min(HaltRadS, _design.PitchActuator.RateLimitRadS) : StopRadS;
        var leastRad = MayRun
            ? Math.Max(_producing.LeastPitchRad, Wanted.LeastPitchRad - StartRadS * seconds)
            : Math.Min(SetPoints.FeatherRad, Math.Max(Wanted.LeastPitchRad + stopRadS * seconds, pitchRad));
        Wanted = IsTripped || leastRad == SetPoints.FeatherRad
            ? _producing with { ShaftPowerW = 0, LeastPitchRad = SetPoints.FeatherRad }
            : _producing with { LeastPitchRad = leastRad };
    }
}
