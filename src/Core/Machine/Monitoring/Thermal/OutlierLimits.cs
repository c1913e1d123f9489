namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>What keeps a record out of the generator model's fit (Zhang and Lang 2020, table 3).</summary>
public sealed record OutlierLimits
{
    public double MaxWindStdMs { get; init; } = 20;

    /// <summary>For the generator's and the ambient temperature alike.</summary>
    public double MaxTemperatureStdK { get; init; } = 5;

    public double MinGeneratorC { get; init; }

    public double MaxGeneratorC { get; init; } = 150;

    /// <summary>Zhang and Lang's −10 °C suits Spain, and would throw out a northern winter.</summary>
    public double MinAmbientC { get; init; } = -40;

    public double MaxAmbientC { get; init; } = 50;

    /// <summary>How long the wind's deviation may stay the same before the anemometer counts as frozen.</summary>
    public int FrozenWindMinutes { get; init; } = 50;

    public int FrozenAmbientMinutes { get; init; } = 1500;

    /// <summary>Beyond this pitch a producing turbine's losses no longer follow the wind.</summary>
    public double MaxPitchDeg { get; init; } = 10;

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(MaxWindStdMs, 0.1, 100, "outliers.maxWindStdMs");
        InvalidInputException.ThrowIfOutside(MaxTemperatureStdK, 0.1, 100, "outliers.maxTemperatureStdK");
        InvalidInputException.ThrowIfOutside(MinGeneratorC, -60, 200, "outliers.minGeneratorC");
        InvalidInputException.ThrowIfOutside(MaxGeneratorC, MinGeneratorC, 200, "outliers.maxGeneratorC");
        InvalidInputException.ThrowIfOutside(MinAmbientC, -70, 70, "outliers.minAmbientC");
        InvalidInputException.ThrowIfOutside(MaxAmbientC, MinAmbientC, 70, "outliers.maxAmbientC");
        InvalidInputException.ThrowIfOutside(FrozenWindMinutes, 10, 50_000, "outliers.frozenWindMinutes");
        InvalidInputException.ThrowIfOutside(FrozenAmbientMinutes, 10, 50_000, "outliers.frozenAmbientMinutes");
        InvalidInputException.ThrowIfOutside(MaxPitchDeg, 0, 180, "outliers.maxPitchDeg");
    }
}
