namespace FarmTwin.Core.Monitoring.Power;

/// <summary>The sums over a day's records from one direction.</summary>
/// <param name="SlopeKw">What a share of more wind would have added to the expected power, over that share.</param>
internal readonly record struct SectorYield(int Sector, int Records, double GivenKw, double ExpectedKw, double SlopeKw);

/// <summary>A day's energy over what the curve promised for it.</summary>
/// <param name="Scatter">How far the ratio would stray by chance, judged by the day's winds and its length.</param>
internal sealed record DayYield(double Ratio, double Scatter, ImmutableArray<SectorYield> Sectors)
{
    /// <summary>The share of more energy that a share of more wind would have promised.</summary>
    public double Slope() => Sectors.Sum(sector => sector.SlopeKw) / ExpectedKw();

    public double ExpectedKw() => Sectors.Sum(sector => sector.ExpectedKw);
}

/// <summary>A yield less all that is known to bias it, so that all sound turbines' should be the same.</summary>
/// <param name="UnknownVariance">What the directions that it has seldom seen may still add.</param>
internal sealed record FairYield(double Ratio, double Scatter, double UnknownVariance);
