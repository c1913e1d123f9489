using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Simulation;

/// <summary>A site's undisturbed wind at hub height. The defaults are a temperate site with westerly winds.</summary>
internal sealed record Climate
{
    /// <summary>Records with a lower mean are those of dead anemometers.</summary>
    public const double LeastMeanWindMs = 1;

    private const int FittedSectors = 36;

    /// <summary>Fewer records than a month's have no distribution worth keeping, and get a Weibull one.</summary>
    private const int LeastRecords = 30 * ScadaRecord.PerDay;

    private const int Quantiles = 1000;

    public double MeanWindMs { get; init; } = 7.5;

    public double WeibullShape { get; init; } = 2;

    /// <summary>The median turbulence, as the reference intensity of an IEC class.</summary>
    public double ReferenceIntensity { get; init; } = 0.13;

    /// <summary>How far the wind in January lies above the mean, and in July below it, as a share.</summary>
    public double SeasonalSwing { get; init; }

    /// <summary>The time over which the wind forgets its speed.</summary>
    public double PersistenceHours { get; init; } = 18;

    /// <summary>The weights of equal sectors, clockwise from the one centred on north.</summary>
    public ImmutableArray<double> Rose { get; init; } = [5, 6, 6, 5, 5, 6, 9, 14, 17, 13, 8, 6];

    /// <summary>
    /// For each sector of the rose, its winds' mean as a normal deviate among all winds. Empty if they are all alike.
    /// </summary>
    public ImmutableArray<double> SectorDeviates { get; init; } = [];

    /// <summary>Equally likely winds over the mean one, rising. Empty for a Weibull distribution.</summary>
    public ImmutableArray<double> WindQuantiles { get; init; } = [];

    /// <summary>Records to replay, as encoded parts; null to draw the weather.</summary>
    public byte[]? Replayed { get; init; }

    /// <summary>The climate of a farm's free wind; what the records cannot tell keeps its default.</summary>
    public static Climate Fit(IReadOnlyList<ScadaRecord> weather, double? referenceIntensity)
    {
        var usual = new Climate();
        usual = usual with { ReferenceIntensity = referenceIntensity ?? usual.ReferenceIntensity };
        var rising = weather.Select(record => record.Readings).OrderBy(readings => readings.WindMs).ToList();
        var (mean, deviation) = rising.Select(readings => readings.WindMs!.Value).MeanStandardDeviation();
        if (!(mean > LeastMeanWindMs))
        {
            return usual;
        }

        var sectors = rising.Index().ToLookup(
            one => SectorOf(one.Item[Channel.WindDirection] ?? 0, FittedSectors),
            one => Normal.InvCDF(0, 1, (one.Index + 0.5) / rising.Count));
        var all = Enumerable.Range(0, FittedSectors).Select(sector => sectors[sector]).ToList();
        var fitted = usual with
        {
            MeanWindMs = mean,

            // Justus's fit of the shape to the first two moments.
            WeibullShape = deviation > 0 ? Math.Clamp(Math.Pow(deviation / mean, -1.086), 1.2, 4) : usual.WeibullShape,
            Rose = [.. all.Select(deviates => (double)deviates.Count())],
        };
        double Quantile(int rank) => rising[(int)((rank + 0.5) / Quantiles * rising.Count)].WindMs!.Value / mean;
        return rising.Count < LeastRecords ? fitted : fitted with
        {
            SectorDeviates = [.. all.Select(deviates => deviates.DefaultIfEmpty().Average().Places(3))],
            WindQuantiles = [.. Enumerable.Range(0, Quantiles).Select(rank => Quantile(rank).Places(4))],
        };
    }

    /// <summary>The records to replay, with their winds scaled to its mean.</summary>
    public List<Weather> ReplayedWeather()
    {
        var measured = Weather.Replay(DayBlock.Records(PartCodec.Decode(Replayed!)), this).ToList();
        var factor = MeanWindMs / measured.Average(weather => weather.Wind.MeanMs);
        return measured.ConvertAll(weather => weather with { Wind = weather.Wind.Scaled(factor) });
    }

    /// <summary>The wind that this share of all winds lies above.</summary>
    public Func<double, double> WindExceeded()
    {
        var scaleMs = ScaleMs();
        return WindQuantiles.IsEmpty
            ? share => scaleMs * Math.Pow(-Math.Log(share), 1 / WeibullShape)
            : share => MeanWindMs * WindQuantiles[Math.Min(Quantiles - 1, (int)((1 - share) * Quantiles))];
    }

    /// <summary>Turns a deviate that knows no direction into the wind's own, given its direction.</summary>
    public Func<double, double, double> WindDeviate()
    {
        if (SectorDeviates.IsEmpty)
        {
            return (deviate, _) => deviate;
        }

        var explained = Rose.Zip(SectorDeviates, (weight, mean) => weight * mean * mean).Sum() / Rose.Sum();
        var left = Math.Sqrt(Math.Max(0, 1 - explained));
        return (deviate, directionDeg) => SectorDeviates[SectorOf(directionDeg, Rose.Length)] + left * deviate;
    }

    public double ScaleMs() => MeanWindMs / SpecialFunctions.Gamma(1 + 1 / WeibullShape);

    /// <summary>
    /// The direction that the given share of all winds comes before, clockwise from the first sector.
    /// </summary>
    public double DirectionDeg(double share)
    {
        var left = share * Rose.Sum();
        var sector = 0;
        while (sector < Rose.Length - 1 && left >= Rose[sector])
        {
            left -= Rose[sector];
            sector++;
        }

        var within = Rose[sector] > 0 ? left / Rose[sector] : 0;
        return ((sector - 0.5 + within) * 360 / Rose.Length + 360) % 360;
    }

    private static int SectorOf(double directionDeg, int sectors) =>
        (int)(directionDeg / 360 * sectors + 0.5) % sectors;
}
