using System.Text.Json.Serialization;

namespace FarmTwin.Core.Monitoring.Power;

/// <summary>Power as a function of wind, learned from one turbine's records.</summary>
[JsonDerivedType(typeof(BinnedCurve), "binned")]
[JsonDerivedType(typeof(PolynomialCurve), "polynomial")]
internal abstract record PowerCurve
{
    public abstract double PowerKw(double windMs);

    /// <summary>Shaheen 2017, eq. 29.</summary>
    public double MeanSquaredError(IEnumerable<PowerSample> samples) =>
        samples.Select(sample => sample.PowerKw - PowerKw(sample.WindMs)).Average(error => error * error);
}
