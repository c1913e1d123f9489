namespace FarmTwin.Core.Turbines;

/// <summary>The baseline controller's constants. Speeds and torques are the generator's.</summary>
internal sealed record ControllerTuning
{
    public required double SpeedFilterHz { get; init; }

    /// <summary>Below this speed the generator is off.</summary>
    public required double CutInSpeedRadS { get; init; }

    /// <summary>Where the torque starts to follow the best tip-speed ratio.</summary>
    public required double OptimalFromRadS { get; init; }

    /// <summary>Where it leaves that curve to climb to rated torque.</summary>
    public required double OptimalToRadS { get; init; }

    /// <summary>Where it reaches rated power, a little below the speed that the pitch loop holds.</summary>
    public required double FullTorqueRadS { get; init; }

    public required double RatedSpeedRadS { get; init; }

    public required double OptimalGainNms2 { get; init; }

    public required double MaximumTorqueNm { get; init; }

    public required double MaximumTorqueRateNmS { get; init; }

    /// <summary>The pitch below rated wind.</summary>
    public double FinePitchRad { get; init; }

    public required double PitchProportionalS { get; init; }

    public required double PitchIntegral { get; init; }

    public required double PitchGainHalvedAtRad { get; init; }
}
