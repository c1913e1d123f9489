using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>The <see cref="BaselineLoop{T}"/> in a single run.</summary>
internal sealed class BaselineController(TurbineDesign design) : IController
{
    private readonly BaselineLoop<OneLane> _loop = new(design);
    private BaselineState<OneLane> _state;

    public void Settle(SetPoints<OneLane> wanted, double speedRadS, double pitchRad) =>
        _state = _loop.Settled(wanted, speedRadS, pitchRad);

    public Commands Step(in Feedback feedback, SetPoints<OneLane> wanted)
    {
        _state = _loop.Step(_state, wanted, feedback.SpeedRadS);
        return new(new(_state.PitchRad), _state.TorqueNm);
    }
}
