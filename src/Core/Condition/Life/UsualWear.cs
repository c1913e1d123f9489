using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's damage in a usual year, which stands for all time without records, past and future.</summary>
/// <remarks>
/// It starts from a Rayleigh climate and what is assumed of the site. The records then correct it, cause by cause, each
/// as far as their length bears out. With a year of them it is their own mean rate, at the usual availability.
/// </remarks>
internal sealed class UsualWear
{
    /// <summary>How one year's mean wind strays from the long term's: the 6 % of resource assessment.</summary>
    private const double AnnualWindScatter = 0.06;

    /// <summary>
    /// Before any record, a site's mean wind is taken to be this share of its class's, give or take 20 %.
    /// </summary>
    private const double ShareOfClassWind = 0.8;

    private const double FutureYears = 20;

    /// <summary>How well a site study knows the long-term mean.</summary>
    private const double StatedWindScatter = 0.03;

    // The time of records that is trusted by half. That for the wind is (6 % / 20 %)² years.
    private const double WindYears = 0.09;
    private const double TurbulenceYears = 3 / Units.DaysPerYear;
    private const double OperationYears = 0.25;
    private const double MeasuredYears = 1.0 / 12;

    /// <summary>No correction goes further, whatever a few records at a standstill make of a ratio.</summary>
    private const double MostCorrection = 1000;

    private readonly ScaledTurbine _turbine;
    private readonly Site _site;
    private readonly Wear _correction;

    /// <summary>A year's transients, what it does in calms and storms, and its time out of service.</summary>
    private readonly Wear _besides;
    private readonly Wear _byMeasuredLoads;

    /// <param name="totals">Of at least one record with wind.</param>
    public UsualWear(
        ScaledTurbine turbine, Site site, RecordTotals totals, DamageLedger ledger, ControllerHistory controllers)
    {
        var usage = ledger.Usage;
        _turbine = turbine;
        _site = site;

        // No wind farm's mean is below this, whatever a few calm records say.
        var recordedMs = Math.Max(3, usage.MeanWindMs());
        var expectedMs = ShareOfClassWind * turbine.Design.Climate().AnnualMeanMs;
        MeanWindMs =
            site.Settings.MeanWindMs ?? expectedMs * Math.Pow(recordedMs / expectedMs, Trust(usage.Years, WindYears));
        var windError = site.Settings.MeanWindMs is null
            ? AnnualWindScatter / Math.Sqrt(usage.Years + WindYears)
            : StatedWindScatter;
        WindScatter = double.Hypot(windError, AnnualWindScatter / Math.Sqrt(FutureYears));

        Wear OverTheRecords(double meanMs) => controllers.Mean(
            totals.First!.Value, totals.Last!.Value + ScadaRecord.Duration, surface => Assumed(surface, meanMs));
        var usual = OverTheRecords(MeanWindMs);
        var shapeOfTheWinds =
            Towards(usage.Assumed / OverTheRecords(recordedMs) * (1 / usage.Years), Math.Min(1, usage.Years));

        // A calm shows no turbulence, so records count for as long as a usual year takes to do their damage.
        var workingYears = usage.Assumed / usual;
        var turbulenceAndAir = Wear.Each(mode => Towards(
            usage.Offered[mode] / usage.Assumed[mode], Trust(usage.Years, TurbulenceYears, workingYears[mode])));
        var operation = Trust(usage.Years, OperationYears);
        var derating = Towards(Wear.Ones - usage.Spared / usage.Offered, operation);
        var availability = site.Settings.Availability;
        var standing = turbine.DamagePerYear(new(MeanWindMs), site.EffectiveIntensity(), outputShare: 0);
        _correction = shapeOfTheWinds * turbulenceAndAir * derating * availability;
        _besides = (usage.Transients + usage.AtTheEdges * availability) * (operation / usage.Years)
            + standing * (1 - availability);

        // Loads that were measured outside the records are held against a usual year.
        var unrecordedYears = ledger.Total.Years - Wear.Ones * usage.Years;
        var expected = usage.Displaced + usual * _correction * unrecordedYears;
        _byMeasuredLoads = Wear.Each(mode =>
            Towards(usage.Measured[mode] / expected[mode], Trust(ledger.Total.MeasuredYears[mode], MeasuredYears)));
    }

    /// <summary>The long-term mean that it counts on.</summary>
    public double MeanWindMs { get; }

    /// <summary>The standard deviation of that mean's logarithm, for the years that are filled with it.</summary>
    public double WindScatter { get; }

    /// <param name="controller">Null for the baseline.</param>
    public Wear Under(ControllerSurface? controller) =>
        (Assumed(controller, MeanWindMs) * _correction + _besides) * _byMeasuredLoads;

    /// <summary>The weight of some years of evidence against what is assumed. It reaches 1 with a whole year.</summary>
    /// <param name="tellingYears">The part of them that bears on the question, if not all do.</param>
    private static double Trust(double years, double halfYears, double tellingYears = double.PositiveInfinity) =>
        1 - Math.Max(0, 1 - years) * halfYears / (double.MinNumber(years, tellingYears) + halfYears);

    private static Wear Towards(Wear ratios, double trust) => Wear.Each(mode => Towards(ratios[mode], trust));

    private static double Towards(double ratio, double trust) =>
        double.IsFinite(ratio) ? Math.Pow(Math.Clamp(ratio, 1 / MostCorrection, MostCorrection), trust) : 1;

    private Wear Assumed(ControllerSurface? controller, double meanMs) =>
        _turbine.Under(controller).DamagePerYear(new RayleighClimate(meanMs), _site.EffectiveIntensity());
}
