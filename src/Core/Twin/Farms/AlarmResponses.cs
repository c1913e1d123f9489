using FarmTwin.Core.Monitoring;

namespace FarmTwin.Core.Dispatch;

/// <summary>What dispatch does with a turbine while an alarm is open.</summary>
public enum AlarmResponse
{
    /// <summary>It is dispatched like any other.</summary>
    Run,

    /// <summary>It is held to <see cref="DispatchSettings.AlarmCapShare"/>, and health dispatch spares it.</summary>
    Cap,

    /// <summary>It is left out.</summary>
    Stop,
}

/// <summary>The response to each kind of alarm. By default only what load can make worse is capped.</summary>
public sealed record AlarmResponses
{
    public AlarmResponse GeneratorThermal { get; init; } = AlarmResponse.Cap;

    public AlarmResponse Temperature { get; init; } = AlarmResponse.Cap;

    public AlarmResponse Gearbox { get; init; } = AlarmResponse.Cap;

    public AlarmResponse DriveTrain { get; init; } = AlarmResponse.Cap;

    public AlarmResponse Actuator { get; init; } = AlarmResponse.Cap;

    public AlarmResponse Unisolated { get; init; } = AlarmResponse.Cap;

    public AlarmResponse PowerCurve { get; init; } = AlarmResponse.Run;

    public AlarmResponse Anemometer { get; init; } = AlarmResponse.Run;

    public AlarmResponse Sensor { get; init; } = AlarmResponse.Run;

    public AlarmResponse Stop { get; init; } = AlarmResponse.Stop;

    internal AlarmResponse To(AlarmKind kind) => kind switch
    {
        AlarmKind.GeneratorThermal => GeneratorThermal,
        AlarmKind.Temperature => Temperature,
        AlarmKind.Gearbox => Gearbox,
        AlarmKind.DriveTrain => DriveTrain,
        AlarmKind.Actuator => Actuator,
        AlarmKind.Unisolated => Unisolated,
        AlarmKind.PowerCurve => PowerCurve,
        AlarmKind.Anemometer => Anemometer,
        AlarmKind.Sensor => Sensor,
        AlarmKind.Stop => Stop,
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
