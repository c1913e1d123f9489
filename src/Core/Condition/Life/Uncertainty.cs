using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Life;

/// <summary>Turns what is unknown of a turbine and its site into the <see cref="LifeScatter"/> of each mode.</summary>
internal sealed class Uncertainty
{
    // Our assumptions for the logarithm of the turbulence, by what it rests on.
    private const double TypicalSiteError = 0.2;
    private const double StatedTurbulenceError = 0.08;
    private const double PowerDeviationError = 0.12;

    /// <summary>How one year's turbulence strays from the long term's. A shorter time strays further.</summary>
    private const double AnnualTurbulenceScatter = 0.03;

    /// <summary>Sites on land have exponents from about 0.1 to 0.3.</summary>
    private const double ShearError = 0.06;

    private readonly ScaledTurbine _turbine;
    private readonly Wear _byTurbulence;
    private readonly Wear _byShear;
    private readonly Wear _byWind;

    public Uncertainty(ScaledTurbine turbine, Site site, Usage usage, UsualWear usual)
    {
        var intensity = usage.Turbulence.MedianIntensity(site) * Site.EffectivePerMedian;
        Wear Rate(double logWind = 0, double logTurbulence = 0, double moreShear = 0) =>
            turbine.In(turbine.Air with { ShearExponent = turbine.Air.ShearExponent + moreShear })
                .DamagePerYear(new(usual.MeanWindMs * Math.Exp(logWind)), intensity * Math.Exp(logTurbulence));

        _turbine = turbine;
        _byTurbulence = Effect(step => Rate(logTurbulence: step), TurbulenceError(site, usage));
        _byShear = Effect(step => Rate(moreShear: step), site.Settings.Shear is null ? ShearError : 0);
        _byWind = Effect(step => Rate(logWind: step), usual.WindScatter);
    }

    public LifeScatter Of(WearMode mode, double damagePerYear) => new(
        ModelError.Of(_turbine.SlopeOf(mode), _turbine.BasisOf(mode), damagePerYear * _turbine.Design.LifeYears),
        _byTurbulence[mode],
        _byShear[mode],
        _byWind[mode]);

    private static double TurbulenceError(Site site, Usage usage)
    {
        var (fromPower, assumed) = usage.Turbulence.UsualShares();
        var assumedError = site.Settings.Turbulence is null ? TypicalSiteError : StatedTurbulenceError;
        var unmeasured =
            (1 - usage.Turbulence.MeasuredShare()) * (fromPower * PowerDeviationError + assumed * assumedError);
        var season = (1 - assumed) * AnnualTurbulenceScatter / Math.Sqrt(usage.Years);
        return Math.Min(TypicalSiteError, double.Hypot(unmeasured, season));
    }

    /// <summary>What one deviation of a cause does to the logarithm of each rate, at this site.</summary>
    private static Wear Effect(Func<double, Wear> rateAfter, double deviation)
    {
        var ratio = rateAfter(deviation) / rateAfter(-deviation);
        return Wear.Each(mode => Math.Abs(Math.Log(ratio[mode])) / 2);
    }
}
