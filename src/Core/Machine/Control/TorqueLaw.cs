using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>The baseline controller's generator torque over generator speed.</summary>
internal sealed class TorqueLaw<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Once the blades are pitched this far the torque holds the power, even through a dip in speed.</summary>
    private const double PitchedRad = Units.RadiansPerDegree;

    private readonly T _cutIn;
    private readonly T _optimalFrom;
    private readonly T _optimalTo;
    private readonly T _optimalGain;
    private readonly T _startSlope;
    private readonly T _endSlope;
    private readonly T _maximum;

    public TorqueLaw(TurbineDesign design)
    {
        var tuning = design.Controller;
        var from = tuning.OptimalFromRadS;
        var to = tuning.OptimalToRadS;
        var full = tuning.FullTorqueRadS;
        var fullTorque = design.RatedPowerW / design.DriveTrain.GeneratorEfficiency / full;
        _cutIn = tuning.CutInSpeedRadS;
        _optimalFrom = from;
        _optimalTo = to;
        _optimalGain = tuning.OptimalGainNms2;
        _maximum = tuning.MaximumTorqueNm;
        _startSlope = tuning.OptimalGainNms2 * from * from / (from - tuning.CutInSpeedRadS);
        _endSlope = Math.Max(0, fullTorque - tuning.OptimalGainNms2 * to * to) / (full - to);
    }

    public T TorqueNm(in SetPoints<T> wanted, T speedRadS, T pitchRad)
    {
        var atPower = wanted.ShaftPowerW / T.Max(speedRadS, _cutIn);
        var partial = T.Min(atPower, PartialLoadNm(speedRadS));
        return T.Min(_maximum, T.IfLess(pitchRad, wanted.LeastPitchRad + PitchedRad, partial, atPower));
    }

    /// <summary>A line from cut-in, the curve of the best tip-speed ratio, and a line to rated torque.</summary>
    public T PartialLoadNm(T speedRadS)
    {
        var onCurve = T.Min(speedRadS, _optimalTo);
        return T.IfLess(
            speedRadS,
            _optimalFrom,
            _startSlope * T.Max(default, speedRadS - _cutIn),
            _optimalGain * onCurve * onCurve + _endSlope * (speedRadS - onCurve));
    }
}
