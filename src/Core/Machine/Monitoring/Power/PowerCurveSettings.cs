namespace FarmTwin.Core.Monitoring.Power;

public enum PowerCurveMethod
{
    /// <summary>Each day's energy against the benchmark turbines', and record by record for large losses.</summary>
    Benchmarked,

    /// <summary>Shaheen's CUSUM on raw residuals. Tuned to a small loss, it takes the seasons for a fault.</summary>
    Published,
}

public enum PowerCurveModel
{
    /// <summary>Means in bins of 0.5 m/s, as in IEC 61400-12-1.</summary>
    Binned,

    /// <summary>Shaheen's model 1: one polynomial.</summary>
    Polynomial,

    /// <summary>Shaheen's model 2: a polynomial that meets a constant at rated wind.</summary>
    CappedPolynomial,
}

/// <summary>Power-curve monitoring.</summary>
public sealed record PowerCurveSettings
{
    public PowerCurveMethod Method { get; init; } = PowerCurveMethod.Benchmarked;

    /// <summary>The curve that residuals are taken from.</summary>
    public PowerCurveModel Model { get; init; } = PowerCurveModel.Binned;

    /// <summary>The first days of records, taken to be free of faults, from which the curve is learned.</summary>
    public int TrainingDays { get; init; } = 30;

    /// <summary>
    /// The loss that the CUSUM is tuned to. It responds to more than half of this, which at the default is just above
    /// the 1.5–4 % by which a healthy turbine's weekly energy strays from its curve.
    /// </summary>
    public double LossShare { get; init; } = 0.08;

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(TrainingDays, 7, 366, "powerCurve.trainingDays");
        InvalidInputException.ThrowIfOutside(LossShare, 0.005, 0.5, "powerCurve.lossShare");
    }
}
