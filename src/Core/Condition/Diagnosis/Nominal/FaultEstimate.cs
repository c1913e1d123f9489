using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Nominal;

/// <summary>How a part is faulty. The last three are changed dynamics of a pitch actuator.</summary>
internal enum FaultMode
{
    Unknown,
    Stuck,

    /// <summary>An offset or a gain. While a signal hardly changes, nothing tells the two apart.</summary>
    Shift,
    Jumps,
    Friction,
    Slow,
    PressureDrop,
    AirInOil,
}

/// <summary>What should be done about a fault, from the least to the most.</summary>
internal enum Remedy
{
    /// <summary>Run on, with the sound sensor or an estimate in place of a faulty one.</summary>
    RunOn,

    /// <summary>Run on, under dispatch's cap for a turbine in alarm.</summary>
    Limit,
    Stop,
}

/// <summary>A fault's kind and size. A figure is null where it does not apply.</summary>
internal sealed record FaultEstimate(FaultMode Mode)
{
    public double? StuckAt { get; init; }

    /// <summary>The mean error; for jumps, their mean size.</summary>
    public double? Offset { get; init; }

    /// <summary>The same error as a factor.</summary>
    public double? Gain { get; init; }

    public double? NaturalFrequencyRadS { get; init; }

    public double? DampingRatio { get; init; }

    public double? Efficiency { get; init; }

    /// <summary>The 4.8 MW benchmark's section 3.6: the converter and a loss of pressure are severe.</summary>
    public static Remedy RemedyFor(Part part, FaultMode mode) => part switch
    {
        < Part.PitchActuator1 => Remedy.RunOn,
        Part.Converter => Remedy.Stop,
        <= Part.PitchActuator3 when mode is FaultMode.PressureDrop or FaultMode.Shift => Remedy.Stop,
        _ => Remedy.Limit,
    };

    public FaultEstimate InUnitOf(Part part) => this with
    {
        StuckAt = (StuckAt / PartName.Of(part).SiPerUnit)?.Trimmed(),
        Offset = (Offset / PartName.Of(part).SiPerUnit)?.Trimmed(),
        Gain = Gain?.Places(5),
        NaturalFrequencyRadS = NaturalFrequencyRadS?.Places(2),
        Efficiency = Efficiency?.Places(3),
    };

    public string Describe(string unit) => Mode switch
    {
        FaultMode.Stuck => StuckAt is null ? "stuck" : $"stuck at {StuckAt:0.###} {unit}",
        FaultMode.Shift =>
            $"off by {Offset:+0.###;-0.###} {unit}" + (Gain is null ? "" : $", or a gain of {Gain:0.####}"),
        FaultMode.Jumps => $"jumps by about {Offset:0.#} {unit}",
        FaultMode.Friction => $"efficiency {Efficiency}",
        FaultMode.Unknown => "size not yet known",
        FaultMode.Slow => DescribeDynamics("slow"),
        FaultMode.AirInOil => DescribeDynamics("air in the oil"),
        _ => DescribeDynamics("pressure drop"),
    };

    private string DescribeDynamics(string cause) =>
        $"{cause}, about {NaturalFrequencyRadS:0.#} rad/s with a damping of {DampingRatio}";
}
