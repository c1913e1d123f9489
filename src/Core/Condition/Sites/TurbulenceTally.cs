using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Sites;

/// <summary>Where a record's turbulence comes from, best first.</summary>
internal enum TurbulenceSource
{
    WindDeviation,
    PowerDeviation,

    /// <summary>The record shows none.</summary>
    Assumed,
}

/// <summary>
/// What a turbine's records have shown of its turbulence. Each weighs with the cube of its wind, as damage about does.
/// </summary>
/// <param name="FromWind">The weight of the records that had a wind deviation.</param>
/// <param name="FromPower">That of those whose power's deviation stood in for it.</param>
/// <param name="Unseen">That of the others.</param>
/// <param name="WindSumMs">Over the first two kinds, weighted.</param>
/// <param name="ByWindSum">The weighted reference intensities of the first kind, each to its exponent.</param>
/// <param name="ByPowerSum">The same for the second.</param>
internal readonly record struct TurbulenceTally(
    double FromWind, double FromPower, double Unseen, double WindSumMs, double ByWindSum, double ByPowerSum)
{
    /// <summary>
    /// About half the scatter of the power's estimates is their own noise. Damage grows steeply with turbulence, so
    /// noise would pass for wear if they counted in full.
    /// </summary>
    public const double TrustInPower = 0.5;

    private const double WindExponent = Site.TurbulenceExponent;
    private const double PowerExponent = TrustInPower * Site.TurbulenceExponent;

    /// <summary>In lighter wind the deviation says more about the anemometer than about the site.</summary>
    private const double FromMs = 4;

    /// <summary>What is assumed of a site counts for as much as six hours of records at this wind.</summary>
    private const double AssumedWindMs = 10;
    private const double AssumedWeight = 36 * AssumedWindMs * AssumedWindMs * AssumedWindMs;

    /// <summary>A higher one is a spike, and would outweigh weeks of records.</summary>
    private const double MostIntensity = 0.32;

    private double Seen => FromWind + FromPower;

    /// <summary>The source that most of the damage rests on.</summary>
    public TurbulenceSource MainSource()
    {
        if (FromWind > FromPower + Unseen)
        {
            return TurbulenceSource.WindDeviation;
        }

        // The power shows nothing above rated wind, so most records of a windy site go by the others.
        return FromPower > Math.Max(FromWind, AssumedWeight)
            ? TurbulenceSource.PowerDeviation
            : TurbulenceSource.Assumed;
    }

    /// <summary>The share of the records that showed their own turbulence.</summary>
    public double MeasuredShare() => FromWind / Math.Max(1, Seen + Unseen);

    /// <summary>For the others, how much of <see cref="Usual"/> rests on the power and on what is assumed.</summary>
    public (double FromPower, double Assumed) UsualShares() =>
        (FromPower / (Seen + AssumedWeight), AssumedWeight / (Seen + AssumedWeight));

    /// <summary>
    /// The median of a climate that would do the same damage. What is assumed of it is without wakes.
    /// </summary>
    public double MedianIntensity(Site site) =>
        EffectiveIntensity(site with { WakeFactor = 1 }) / Site.EffectivePerMedian;

    public TurbulenceTally Plus(WindCondition wind, TurbulenceSource source)
    {
        var weight = wind.MeanMs < FromMs ? 0 : wind.MeanMs * wind.MeanMs * wind.MeanMs;
        var intensity = Math.Min(MostIntensity, wind.ReferenceIntensity);
        return source switch
        {
            TurbulenceSource.WindDeviation => this with
            {
                FromWind = FromWind + weight,
                WindSumMs = WindSumMs + weight * wind.MeanMs,
                ByWindSum = ByWindSum + weight * Math.Pow(intensity, WindExponent),
            },
            TurbulenceSource.PowerDeviation => this with
            {
                FromPower = FromPower + weight,
                WindSumMs = WindSumMs + weight * wind.MeanMs,
                ByPowerSum = ByPowerSum + weight * Math.Pow(intensity, PowerExponent),
            },
            _ => this with { Unseen = Unseen + weight },
        };
    }

    /// <summary>The wind of a record that shows no turbulence of its own.</summary>
    public WindCondition Usual(double meanMs, Site site)
    {
        var normal = WindCondition.FromReferenceIntensity(meanMs, EffectiveIntensity(site));
        if (Seen == 0 || meanMs >= WindSumMs / Seen)
        {
            return normal;
        }

        // Below the winds that were seen, IEC's model lets the intensity soar. At real sites it stays about level.
        var level = WindCondition.FromReferenceIntensity(WindSumMs / Seen, normal.ReferenceIntensity).Intensity;
        return normal with { StdMs = double.Lerp(level * meanMs, normal.StdMs, UsualShares().Assumed) };
    }

    private double EffectiveIntensity(Site site)
    {
        if (Seen == 0)
        {
            return site.EffectiveIntensity();
        }

        var byPower = FromPower > 0 ? FromPower * Math.Pow(ByPowerSum / FromPower, WindExponent / PowerExponent) : 0;
        var assumed = AssumedWeight * Math.Pow(site.EffectiveIntensity(), WindExponent);
        return Math.Pow((ByWindSum + byPower + assumed) / (Seen + AssumedWeight), 1 / WindExponent);
    }
}
