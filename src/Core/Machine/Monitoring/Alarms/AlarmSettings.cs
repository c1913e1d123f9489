namespace FarmTwin.Core.Monitoring;

/// <summary>How much it takes to raise a temperature alarm or a stop alarm.</summary>
public sealed record AlarmSettings
{
    /// <summary>The least excess that counts in full. A signal that scatters more needs more.</summary>
    public double TemperatureK { get; init; } = 4;

    /// <summary>Of standing in a working wind. Less would take in resets and most service visits.</summary>
    public double StopHours { get; init; } = 6;

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(TemperatureK, 0.5, 200, "alarms.temperatureK");
        InvalidInputException.ThrowIfOutside(StopHours, 0.5, 10_000, "alarms.stopHours");
    }
}
