using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>
/// Adds a pitch for each blade to another controller's, against the once-per-revolution load (Sánchez Sardi 2017, eqs.
/// 4.35–4.40). Coleman's transform turns the root moments into a tilt and a yaw moment, and a PI loop holds each at 0.
/// </summary>
internal sealed class IndividualPitch(TurbineDesign design, IController collective) : IController
{
    /// <summary>The integral loop's bandwidth, as a share of the rotor's rated speed.</summary>
    private const double Bandwidth = 0.7;
    private const double Proportional = 0.5;

    /// <summary>
    /// The phase lead that makes up for the lag of notch, actuator and blade at the rotor's frequency.
    /// </summary>
    private const double LeadRad = 30 * Units.RadiansPerDegree;

    /// <summary>At rated speed this takes two thirds of the reference actuator's rate.</summary>
    private const double MostRad = 4 * Units.RadiansPerDegree;

    private static readonly Phasor<OneLane> Third = Phasor<OneLane>.Of(Math.Tau / 3);
    private static readonly Phasor<OneLane> Lead = Phasor<OneLane>.Of(LeadRad);

    private readonly double _radPerNm = 1 / design.RootMomentPerPitchNm();
    private readonly double _gain = Bandwidth * design.RatedRotorSpeedRadS * design.StepSeconds;

    /// <summary>
    /// A pitched blade swings out of the plane as it bends edgewise, and the loop would feed that mode.
    /// </summary>
    private PerBlade<Notch> _withoutEdge = new(new(Math.Tau * design.Blade.EdgeFrequencyHz * design.StepSeconds, 0.5));
    private Phasor<OneLane> _integralRad;
    private Phasor<OneLane> _filteredRad;

    public void Settle(SetPoints<OneLane> wanted, double speedRadS, double pitchRad) =>
        collective.Settle(wanted, speedRadS, pitchRad);

    public Commands Step(in Feedback feedback, SetPoints<OneLane> wanted)
    {
        var (pitches, torque) = collective.Step(feedback, wanted);
        if (feedback.Rotor is not var (azimuth, moments))
        {
            _integralRad = default;
            _filteredRad = default;
            return new(pitches, torque);
        }

        var fixedFrame = default(Phasor<OneLane>);
        var angle = azimuth;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            fixedFrame += angle * (_withoutEdge[blade].Filter(moments[blade]) * (2.0 / 3 * _radPerNm));
            angle *= Third;
        }

        // No blade goes below the least pitch, so it fades out towards partial load and in a stop. The filter keeps
        // the three-per-revolution ripple from the drives.
        var mostRad = Math.Clamp(pitches[0] - wanted.LeastPitchRad, 0, MostRad);
        _filteredRad += (fixedFrame - _filteredRad) * (3 * _gain);
        _integralRad = Limited(_integralRad + fixedFrame * _gain, mostRad);
        var cyclic = Limited(_integralRad + _filteredRad * Proportional, mostRad);
        angle = azimuth * Lead;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            pitches[blade] += cyclic.Cos * angle.Cos + cyclic.Sin * angle.Sin;
            angle *= Third;
        }

        return new(pitches, torque);
    }

    private static Phasor<OneLane> Limited(Phasor<OneLane> cyclic, double mostRad) =>
        double.Hypot(cyclic.Cos, cyclic.Sin) is var size && size > mostRad ? cyclic * (mostRad / size) : cyclic;
}
