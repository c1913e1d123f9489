using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>The free wind over time: straight lines between its rows, and level beyond them.</summary>
/// <param name="seconds">Never falling. Two rows at one time make a step.</param>
internal sealed class WindHistory(ImmutableArray<double> seconds, ImmutableArray<FreeWind<OneLane>> winds)
{
    /// <summary>IEC 61400-1's normal wind profile.</summary>
    public const double NormalShearExponent = 0.2;

    private const double GustSeconds = 10.5;
    private const int GustRows = 210;

    public double LastSeconds => seconds[^1];

    public static WindHistory Steady(double speedMs, double shearExponent = NormalShearExponent) =>
        Steady(new FreeWind<OneLane>(speedMs, shearExponent));

    public static WindHistory Steady(FreeWind<OneLane> wind) => new([0], [wind]);

    public FreeWind<OneLane> At(double time)
    {
        if (time < seconds[0] || time >= seconds[^1])
        {
            return time < seconds[0] ? winds[0] : winds[^1];
        }

        var found = seconds.BinarySearch(time);
        var above = found < 0 ? ~found : found;
        while (seconds[above] <= time)
        {
            above++;
        }

        var fraction = (time - seconds[above - 1]) / (seconds[above] - seconds[above - 1]);
        return FreeWind<OneLane>.Lerp(winds[above - 1], winds[above], fraction);
    }

    /// <summary>The mean speed over the first seconds.</summary>
    public double MeanMs(double untilSeconds) =>
        Enumerable.Range(0, 1000).Select(k => At(untilSeconds * (k + 0.5) / 1000)).Average(w => w.SpeedMs + w.GustMs);

    /// <summary>
    /// With IEC 61400-1's extreme operating gust: a dip, a peak of 0.74 times its size after 5.25 s, and a dip.
    /// </summary>
    public WindHistory WithGust(double startSeconds, double sizeMs)
    {
        (double Seconds, FreeWind<OneLane> Wind) Row(int row)
        {
            var share = (double)row / GustRows;
            var time = startSeconds + GustSeconds * row / GustRows;
            var gustMs = -0.37 * sizeMs * double.SinPi(3 * share) * (1 - double.CosPi(2 * share));
            return (time, At(time) with { SpeedMs = At(time).SpeedMs + gustMs });
        }

        var rows = seconds.Zip(winds, (time, wind) => (Seconds: time, Wind: wind))
            .Where(row => row.Seconds < startSeconds || row.Seconds > startSeconds + GustSeconds)
            .Concat(Enumerable.Range(0, GustRows + 1).Select(Row))
            .OrderBy(row => row.Seconds)
            .ToList();
        return new([.. rows.Select(row => row.Seconds)], [.. rows.Select(row => row.Wind)]);
    }
}
