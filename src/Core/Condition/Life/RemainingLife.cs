using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace FarmTwin.Core.Life;

/// <summary>A distribution of years: the truth is below P10 one time in ten, and below P90 nine times.</summary>
public sealed record Percentiles(double P10, double P50, double P90);

/// <summary>The years until one mode of wear has used its design basis.</summary>
/// <remarks>
/// Two factors with median 1 carry the uncertainty. The capacity, which is the damage that this very
/// structure can take as the model counts it, holds the scatter of the material and of the loads. The climate factor
/// is how the damage rate of all time without records, past and future, differs from the usual one.
/// </remarks>
internal sealed record RemainingLife(
    double ObservedDamage, double DamagePerYear, double UnobservedYears, LifeScatter Scatter)
{
    private const int ClimateNodes = 32;

    /// <summary>Equally likely values of a standard normal variable.</summary>
    private static readonly double[] Deviates =
        [.. Enumerable.Range(0, ClimateNodes).Select(i => Normal.InvCDF(0, 1, (i + 0.5) / ClimateNodes))];

    private readonly ModelError _capacity = Scatter.LoadModel.Plus(Scatter.OfSite).Plus(LifeScatter.Material);

    /// <summary>To date, with the time without records filled at the usual rate.</summary>
    public double Damage => ObservedDamage + DamagePerYear * UnobservedYears;

    public Percentiles Years() => new(Quantile(0.1), Quantile(0.5), Quantile(0.9));

    /// <summary>The chance that the capacity is used up within this many more years.</summary>
    public double ChanceOfEndWithin(double years)
    {
        // The side is that of the usual climate, so that the median stays the model's own figure.
        var filled = DamagePerYear * (UnobservedYears + years);
        var scatter = _capacity.Towards(Math.Log(ObservedDamage + filled));
        return Deviates.Average(deviate =>
            Normal.CDF(0, scatter, Math.Log(ObservedDamage + filled * Math.Exp(Scatter.WindClimate * deviate))));
    }

    /// <summary>
    /// Whether the material alone gives one chance in ten of an end within these years, even if the loads and the wind
    /// are at their kind decile. So a wide interval is no evidence of a short life.
    /// </summary>
    public bool IsShownToBeUnder(double years)
    {
        var filled = DamagePerYear * (UnobservedYears + years);
        var assumed =
            Scatter.LoadModel.Plus(Scatter.OfSite).Plus(Scatter.WindClimate * filled / (ObservedDamage + filled)).Kind;
        return Math.Log(ObservedDamage + filled) >= Normal.InvCDF(0, 1, 0.9) * (assumed - LifeScatter.Material);
    }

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
