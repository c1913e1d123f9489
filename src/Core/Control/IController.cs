using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

internal enum ControllerKind
{
    Baseline,
}

/// <summary>Turns what the sensors read into commands, once in each of the turbine's time steps.</summary>
internal interface IController
{
    /// <summary>Takes over a turbine that has long held this speed and pitch.</summary>
    void Settle(SetPoints<OneLane> wanted, double speedRadS, double pitchRad);

    Commands Step(in Feedback feedback, SetPoints<OneLane> wanted);
}

/// <summary>The turbine as its controller sees it.</summary>
/// <param name="SpeedRadS">The generator's.</param>
internal readonly record struct Feedback(double SpeedRadS, double PowerW);

internal readonly record struct Commands(PerBlade<OneLane> PitchesRad, OneLane TorqueNm);
