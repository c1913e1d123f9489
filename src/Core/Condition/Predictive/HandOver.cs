using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// Gives a running turbine to the baseline controller, whose commands take over within a few seconds.
/// </summary>
internal sealed class HandOver(TurbineDesign design, ControlLimits limits, IController baseline)
{
    private const double FadeSeconds = 3;

    private (double PitchRad, double TorqueNm) _handedOver;

    /// <summary>The share of the commands that still comes from those at the hand-over. It fades to 0.</summary>
    private double _share;

    public void Take(SetPoints<OneLane> wanted, double speedRadS, (double PitchRad, double TorqueNm) commands)
    {
        baseline.Settle(wanted, speedRadS, commands.PitchRad);
        _handedOver = commands;
        _share = 1;
    }

    public (double PitchRad, double TorqueNm) Step(
        in Feedback feedback, SetPoints<OneLane> wanted, (double PitchRad, double TorqueNm) last)
    {
        var (pitches, torqueNm) = baseline.Step(feedback, wanted);

        // A stop does not wait.
        var isStopping = wanted.LeastPitchRad > design.Controller.FinePitchRad;
        _share = isStopping ? 0 : Math.Max(0, _share - design.StepSeconds / FadeSeconds);
        var pitchRad = double.Lerp(pitches[0], _handedOver.PitchRad, _share);
        var step = design.StepSeconds;
        torqueNm = double.Lerp(torqueNm, _handedOver.TorqueNm, _share);
        return (
            Lanes.Approach<OneLane>(last.PitchRad, pitchRad, limits.PitchRateRadS * step),
            Lanes.Approach<OneLane>(last.TorqueNm, torqueNm, limits.TorqueRateNmS * step));
    }
}
