using FarmTwin.Core.Scada;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Simulation;

/// <summary>A site's undisturbed wind at hub height. The defaults are a temperate site with westerly winds.</summary>
internal sealed record Climate
{
    private const int FittedSectors = 12;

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

    /// <summary>The climate of a farm's free wind; what the records cannot tell keeps its default.</summary>
    public static Climate Fit(IReadOnlyList<ScadaRecord> weather, double? referenceIntensity)
    {
        var winds = weather.Select(record => record.Readings.WindMs).OfType<double>().ToList();
        var sectors = weather.Select(record => record.Readings[Channel.WindDirection]).OfType<double>()
            .CountBy(degrees => (int)(degrees / 360 * FittedSectors + 0.5) % FittedSectors)
            .ToDictionary();
        var usual = new Climate();
        var (mean, deviation) = winds.MeanStandardDeviation();
        return usual with
        {
            MeanWindMs = mean > 1 ? mean : usual.MeanWindMs,

            // Justus's fit of the shape to the first two moments.
            WeibullShape = mean > 1 && deviation > 0 ? Math.Clamp(Math.Pow(deviation / mean, -1.086), 1.2, 4) : 2,
            ReferenceIntensity = referenceIntensity ?? usual.ReferenceIntensity,
            Rose = sectors.Count == 0
                ? usual.Rose
                : [.. Enumerable.Range(0, FittedSectors).Select(sector => (double)sectors.GetValueOrDefault(sector))],
        };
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
}
