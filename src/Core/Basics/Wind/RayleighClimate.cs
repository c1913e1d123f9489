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

    private double Exceedance(double windMs) => Math.Exp(-Math.PI / 4 * Math.Pow(windMs / AnnualMeanMs, 2));
}
