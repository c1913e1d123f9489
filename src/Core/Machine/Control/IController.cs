using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Control;

/// <summary>Turns what the sensors read into commands, once in each of the turbine's time steps.</summary>
internal interface IController
{
    /// <summary>Takes over a turbine that has long held this speed and pitch.</summary>
    void Settle(SetPoints<OneLane> wanted, double speedRadS, double pitchRad);

    Commands Step(in Feedback feedback, SetPoints<OneLane> wanted);
}

/// <summary>The turbine as its controller sees it.</summary>
/// <param name="SpeedRadS">The generator's.</param>
/// <param name="Rotor">Null where it is not needed, or not to be trusted.</param>
/// <param name="SwayMS2">The tower top's acceleration; null without a sensor to trust.</param>
internal readonly record struct Feedback(
    double SpeedRadS, double PowerW, RotorReading? Rotor = null, double? SwayMS2 = null);

/// <param name="MomentsNm">Out of the rotor's plane.</param>
internal readonly record struct RotorReading(Phasor<OneLane> Azimuth, PerBlade<OneLane> MomentsNm);

internal readonly record struct Commands(PerBlade<OneLane> PitchesRad, OneLane TorqueNm);
