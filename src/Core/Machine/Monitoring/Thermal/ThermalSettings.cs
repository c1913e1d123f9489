namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>The generator model sensor and its vote. Defaults are Zhang and Lang's, except where said.</summary>
public sealed record ThermalSettings
{
    /// <summary>The index I₀ above which a benchmark turbine votes for a fault: the middle one of table 4.</summary>
    public double ThresholdK { get; init; } = 2.8243;

    /// <summary>The wind at which all models of a farm are compared. Best near the site's mean.</summary>
    public double OperatingWindMs { get; init; } = 6.3;

    /// <summary>Lost votes in a row that raise the alarm. Zhang and Lang have 1; 2 rides out one bad fit.</summary>
    public int RaiseAfterDays { get; init; } = 2;

    /// <summary>Days in a row with a low index that clear it. Zhang and Lang have 1, which flaps.</summary>
    public int ClearAfterDays { get; init; } = 7;

    /// <summary>The share of the threshold that counts as a low index. Zhang and Lang have 1.</summary>
    public double ClearBelowShare { get; init; } = 0.8;

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(ThresholdK, 0.01, 100, "thermal.thresholdK");
        InvalidInputException.ThrowIfOutside(OperatingWindMs, 3, 15, "thermal.operatingWindMs");
        InvalidInputException.ThrowIfOutside(RaiseAfterDays, 1, 365, "thermal.raiseAfterDays");
        InvalidInputException.ThrowIfOutside(ClearAfterDays, 1, 365, "thermal.clearAfterDays");
        InvalidInputException.ThrowIfOutside(ClearBelowShare, 0, 1, "thermal.clearBelowShare");
    }
}
