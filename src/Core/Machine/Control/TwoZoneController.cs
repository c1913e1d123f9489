using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>
/// The 4.8 MW benchmark's controller (its eqs. 2, 11 and 12). Constant power hardly damps the shaft's mode, so the
/// torque goes by the filtered speed and has a damper.
/// </summary>
internal sealed class TwoZoneController(TurbineDesign design) : IController
{
    private readonly ControllerTuning _tuning = design.Controller;
    private readonly TwoZoneTuning _zones = design.TwoZone!;
    private readonly double _filterGain =
        1 - Math.Exp(-Math.Tau * design.Controller.SpeedFilterHz * design.StepSeconds);

    private bool _atFullLoad;
    private double _filteredRadS;
    private double _integralRad;

    public void Settle(SetPoints<OneLane> wanted, double speedRadS, double pitchRad)
    {
        _atFullLoad = pitchRad > wanted.LeastPitchRad;
        _filteredRadS = speedRadS;
        _integralRad = pitchRad;
    }

    public Commands Step(in Feedback feedback, SetPoints<OneLane> wanted)
    {
        var (shaftPowerW, nominalRadS, leastRad) = wanted;
        _filteredRadS = double.Lerp(_filteredRadS, feedback.SpeedRadS, _filterGain);
        _atFullLoad = _atFullLoad
            ? _filteredRadS >= nominalRadS - _zones.ReturnBelowRadS
            : _filteredRadS >= nominalRadS || feedback.PowerW >= shaftPowerW * design.DriveTrain.GeneratorEfficiency;

        var error = feedback.SpeedRadS - nominalRadS;
        _integralRad = _atFullLoad
            ? Math.Clamp(
                _integralRad + _tuning.PitchIntegral * error * design.StepSeconds, leastRad, SetPoints.FeatherRad)
            : leastRad;
        var pitchRad = _atFullLoad ? _integralRad + _tuning.PitchProportionalS * error : leastRad;

        var atPowerNm = shaftPowerW / Math.Max(1, _filteredRadS);
        var optimalNm = _tuning.OptimalGainNms2 * _filteredRadS * _filteredRadS;
        var damperNm = shaftPowerW > 0 ? _zones.ShaftDamperNms * (feedback.SpeedRadS - _filteredRadS) : 0;
        return new(
            new(Math.Clamp(pitchRad, leastRad, SetPoints.FeatherRad)),
            (_atFullLoad && pitchRad > leastRad ? atPowerNm : Math.Min(atPowerNm, optimalNm)) + damperNm);
    }
}
