namespace FarmTwin.Core.Wind;

/// <summary>The distribution of ten-minute mean winds that IEC 61400-1 designs for (Shaheen 2017, eq. 6).</summary>
internal readonly record struct RayleighClimate(double AnnualMeanMs)
{
    private const double BinWidthMs = 0.5;
    private const int BinCount = 80;

    /// <summary>The centres of half-metre bins up to 40 m/s, each with its share of the year.</summary>
    public IEnumerable<(double WindMs, double Probability)> Bins()
    {
        for (var bin = 0; bin < BinCount; bin++)
        {
            var from = bin * BinWidthMs;
            yield return (from + BinWidthMs / 2, Exceedance(from) - Exceedance(from + BinWidthMs));
        }
    }

    /// <summary>The wind that is not exceeded for the given share of the year.</summary>
    public double Quantile(double probability) => AnnualMeanMs * Math.Sqrt(-4 / Math.PI * Math.Log(1 - probability));

    private double Exceedance(double windMs) => Math.Exp(-Math.PI / 4 * Math.Pow(windMs / AnnualMeanMs, 2));
}
