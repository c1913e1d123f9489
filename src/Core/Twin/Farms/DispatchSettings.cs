using FarmTwin.Core.Wakes;

namespace FarmTwin.Core.Dispatch;

/// <summary>The wakes that dispatch plans with, and the limits that it keeps.</summary>
public sealed record DispatchSettings
{
    public WakeModel Wake { get; init; } = WakeModel.Gauss;

    /// <summary>
    /// The standard deviation of the wakes' true direction about a ten-minute mean. Null goes by the farm's records,
    /// or else takes 7°.
    /// </summary>
    public double? DirectionScatterDeg { get; init; }

    /// <summary>
    /// The least power of a running turbine, as a share of its rating. In light wind, half its available.
    /// </summary>
    public double MinimumLoadShare { get; init; } = 0.05;

    /// <summary>The most power of a turbine that an alarm caps, as a share of its rating.</summary>
    public double AlarmCapShare { get; init; } = 0.6;

    public AlarmResponses OnAlarm { get; init; } = new();

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(MinimumLoadShare, 0, 0.5, "dispatch.minimumLoadShare");
        InvalidInputException.ThrowIfOutside(DirectionScatterDeg ?? 0, 0, 20, "dispatch.directionScatterDeg");
        InvalidInputException.ThrowIfOutside(AlarmCapShare, 0, 1, "dispatch.alarmCapShare");
    }
}
