namespace FarmTwin.Core.Runs;

/// <summary>A run's means and its fatigue. Each sum of cycles is Miner's, for one time step.</summary>
internal sealed record RunSummary
{
    public required double WindMs { get; init; }

    public required double WindStdMs { get; init; }

    public required double PowerW { get; init; }

    public required double PowerStdW { get; init; }

    public required double ThrustN { get; init; }

    public required double RotorSpeedRadS { get; init; }

    public required double PitchRad { get; init; }

    public required double RootMomentNm { get; init; }

    /// <summary>Of the flapwise root moment, as a mean over the blades.</summary>
    public required double BladeCycles { get; init; }

    /// <summary>Of one blade's edgewise moment, which is mostly its weight's and so is alike on all three.</summary>
    public required double EdgeCycles { get; init; }

    /// <summary>Of the tower base's fore-aft moment.</summary>
    public required double TowerCycles { get; init; }

    public required double SideCycles { get; init; }

    /// <summary>The mean of <see cref="Fatigue.TorqueWear.Rate"/> at the gears' slope.</summary>
    public required double GearWear { get; init; }

    public required double BearingWear { get; init; }

    /// <summary>The root mean square of each revolution's peak root moment.</summary>
    public required double PeakNm { get; init; }
}
