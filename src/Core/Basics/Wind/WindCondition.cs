namespace FarmTwin.Core.Wind;

/// <summary>Ten minutes of wind at hub height.</summary>
internal readonly record struct WindCondition(double MeanMs, double StdMs)
{
    /// <summary>The turbulence as the reference intensity of the IEC class that would have it at this wind.</summary>
    public double ReferenceIntensity => StdMs / NormalTurbulenceScaleMs(MeanMs);

    /// <summary>The deviation over the mean. It is held to 1 in a calm, where it means nothing.</summary>
    public double Intensity => StdMs < MeanMs ? StdMs / MeanMs : Math.Sign(StdMs);

    /// <summary>IEC 61400-1's normal turbulence model.</summary>
    public static WindCondition FromReferenceIntensity(double meanMs, double referenceIntensity) =>
        new(meanMs, referenceIntensity * NormalTurbulenceScaleMs(meanMs));

    public static WindCondition FromIntensity(double meanMs, double intensity) => new(meanMs, intensity * meanMs);

    public WindCondition Scaled(double factor) => new(MeanMs * factor, StdMs * factor);

    private static double NormalTurbulenceScaleMs(double meanMs) => 0.75 * meanMs + 5.6;
}
