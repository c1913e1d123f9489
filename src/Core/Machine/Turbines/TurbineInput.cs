using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>What acts on the turbine, held over one time step.</summary>
internal struct TurbineInput<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    public PerBlade<BladeInflow<T>> Inflow;

    /// <summary>Across the nacelle, to the right.</summary>
    public T SideWindMs;

    public PerBlade<T> PitchCommandsRad;
    public T TorqueCommandNm;

    // The design's, until a fault changes them.
    public PerBlade<PitchResponse> PitchResponses = new(design.PitchActuator.Response);
    public double GearboxEfficiency = design.DriveTrain.GearboxEfficiency;

    /// <summary>The mean over the three blades, along the shaft.</summary>
    public readonly T RotorWindMs => (Inflow[0].AxialMs + Inflow[1].AxialMs + Inflow[2].AxialMs) * (1.0 / 3);
}

/// <summary>The wind that one blade meets.</summary>
/// <param name="AxialMs">Along the shaft.</param>
/// <param name="HeadwindMs">In the rotor's plane, against the blade's motion.</param>
/// <param name="TipMs">As <see cref="Wind.BladeWind{T}"/> gives it.</param>
internal readonly record struct BladeInflow<T>(T AxialMs, T HeadwindMs, Phasor<T> Azimuth, T TipMs = default)
    where T : unmanaged, ILanes<T>;
