using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Value;

/// <summary>Prices for a megawatt-hour at even steps of time. They repeat before and after their own time.</summary>
internal sealed record PriceSeries(DateTime First, int StepMinutes, ImmutableArray<double> Prices)
{
    /// <summary>Sixty years of hours, or seventeen of quarter-hours.</summary>
    public const int MostPrices = 600_000;

    /// <summary>A series that is short of a year by less than this share counts as that year.</summary>
    private const double YearSlack = 0.02;

    public bool Holds(DateTime time) => time >= First && time < First.AddMinutes((double)StepMinutes * Prices.Length);

    public double Years() => (double)StepMinutes * Prices.Length / 60 / Units.HoursPerYear;

    /// <summary>
    /// Outside its own time, the price of the same date and hour in one of its years. A series that is shorter than a
    /// year starts again after its last whole day.
    /// </summary>
    public double At(DateTime time)
    {
        if (!Holds(time) && WholeYears() is > 0 and var years)
        {
            var since = time.Year - First.Year - (First.AddYears(time.Year - First.Year) > time ? 1 : 0);
            time = time.AddYears((int)Modulo(since, years) - since);
        }
        else if (!Holds(time))
        {
            var ownMinutes = (double)StepMinutes * Prices.Length;
            var wholeDays = Math.Floor(ownMinutes / TimeSpan.MinutesPerDay);
            var loopMinutes = wholeDays > 0 ? wholeDays * TimeSpan.MinutesPerDay : ownMinutes;
            time = First.AddMinutes(Modulo((time - First).TotalMinutes, loopMinutes));
        }

        return Prices[Math.Clamp((int)((time - First).TotalMinutes / StepMinutes), 0, Prices.Length - 1)];
    }

    private static double Modulo(double value, double period) => value - period * Math.Floor(value / period);

    private int WholeYears() => (int)(Years() + YearSlack);
}
