using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>What acts on the turbine, held over one time step.</summary>
internal struct TurbineInput<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    public PerBlade<BladeInflow<T>> Inflow;
    public PerBlade<T> PitchCommandsRad;
    public T TorqueCommandNm;

    // The design's, until a fault changes them.
    public PerBlade<PitchResponse> PitchResponses = new(design.PitchActuator.Response);
    public double GearboxEfficiency = design.DriveTrain.GearboxEfficiency;
}

/// <summary>The wind that one blade meets.</summary>
/// <param name="AxialMs">Along the shaft.</param>
/// <param name="HeadwindMs">In the rotor's plane, against the blade's motion.</param>
internal readonly record struct BladeInflow<T>(T AxialMs, T HeadwindMs, Phasor<T> Azimuth)
    where T : unmanaged, ILanes<T>;
