using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Life;

/// <summary>A distribution of years: the truth is below P10 one time in ten, and below P90 nine times.</summary>
public sealed record Percentiles(double P10, double P50, double P90);

/// <summary>The years until one mode of wear has used its design basis.</summary>
/// <remarks>
/// Two lognormal factors with median 1 carry the uncertainty. The capacity, which is the damage that this very
/// structure can take as the model counts it, holds the scatter of the material and the error of the load model. The
/// climate factor is how the damage rate of all time without records, past and future, differs from the observed one.
/// </remarks>
/// <param name="CapacityScatter">The standard deviation of the capacity's logarithm.</param>
/// <param name="ClimateScatter">The same for the climate factor.</param>
internal sealed record RemainingLife(
    double ObservedDamage,
    double DamagePerYear,
    double UnobservedYears,
    double CapacityScatter,
    double ClimateScatter)
{
    private const int ClimateNodes = 32;

    /// <summary>Equally likely values of a standard normal variable.</summary>
    private static readonly double[] Deviates =
        [.. Enumerable.Range(0, ClimateNodes).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / ClimateNodes))];

    /// <summary>To date, with the time without records filled at the observed rate.</summary>
    public double Damage => ObservedDamage + DamagePerYear * UnobservedYears;

    public Percentiles Years() => new(Quantile(0.1), Quantile(0.5), Quantile(0.9));

    /// <summary>The chance that the capacity is used up within this many more years.</summary>
    public double ChanceOfEndWithin(double years) => Deviates.Average(deviate =>
    {
        var unobserved = DamagePerYear * Math.Exp(ClimateScatter * deviate) * (UnobservedYears + years);
        return Normal.CDF(0, CapacityScatter, Math.Log(ObservedDamage + unobserved));
    });

    private double Quantile(double probability)
    {
        if (ChanceOfEndWithin(0) >= probability)
        {
            return 0;
        }

        // Searched over ln(1 + years), since a turbine that hardly runs has a life of astronomical length.
        double Shortfall(double logYears) => ChanceOfEndWithin(double.ExpM1(logYears)) - probability;
        return double.ExpM1(Brent.FindRoot(Shortfall, 0, 200, accuracy: 1e-9, maxIterations: 200));
    }
}
