using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's damage to date and its remaining life, for each mode of wear.</summary>
internal sealed class LifeForecast
{
    /// <summary>How one year's mean wind strays from the long term's: the 6 % of resource assessment.</summary>
    private const double AnnualWindScatter = 0.06;

    private const double FutureYears = 20;
    private const double MostWindScatter = 0.3;

    /// <summary>Keeps life a number for a turbine that has only ever stood still.</summary>
    private const double LeastDamagePerYear = 1e-12;

    private readonly DamageLedger _ledger;
    private readonly DateTime _now;
    private readonly DateTime _start;
    private readonly ImmutableArray<RemainingLife> _modes;

    /// <param name="totals">Of at least one record with wind.</param>
    /// <param name="controllers">Null if it has had only the baseline.</param>
    public LifeForecast(
        ScaledTurbine turbine,
        RecordTotals totals,
        DamageLedger ledger,
        DateTime? commissionedAt,
        ControllerHistory? controllers = null)
    {
        var first = totals.First!.Value;
        var end = totals.Last!.Value + ScadaRecord.Duration;
        _ledger = ledger;
        _start = new[] { first, commissionedAt, ledger.FirstLoadAt }.Min()!.Value;
        _now = ledger.ReplacedAt.Values.Append(end).Append(ledger.LastLoadAt + ScadaRecord.Duration ?? end).Max();

        var observedYears = ledger.Total.LeastYears();
        var windScatter = Math.Min(MostWindScatter, AnnualWindScatter * Math.Sqrt(1 / observedYears + 1 / FutureYears));
        var climate = ClimateScatter(turbine, totals, windScatter);

        // Time without records wears as the records did, but for what its controller changes in this climate.
        controllers ??= new([]);
        Wear Rate(ControllerSurface? surface) => SiteRate(turbine.Under(surface), totals);
        var seen = controllers.Mean(first, end, Rate);
        var coming = Rate(controllers.Latest().Surface);
        double YearsAtTheComingRate(WearMode mode) =>
            AgeYears(mode) * (controllers.Mean(InServiceSince(mode), _now, Rate) / coming)[mode]
            - ledger.Installed.Years[mode] * (seen / coming)[mode];
        _modes =
        [
            .. WearModes.All.Select(mode => new RemainingLife(
                ledger.Installed.Damage[mode],
                Math.Max(LeastDamagePerYear, (ledger.Total.Damage / ledger.Total.Years * (coming / seen))[mode]),
                Math.Max(0, YearsAtTheComingRate(mode)),
                Capacity.Scatter(mode, totals.MeasuredTurbulenceShare()),
                climate[mode])),
        ];
    }

    public Wear Damage => Wear.Each(mode => this[mode].Damage);

    public Wear DamagePerYear => Wear.Each(mode => this[mode].DamagePerYear);

    public RemainingLife this[WearMode mode] => _modes[mode.Index];

    public DateTime InServiceSince(WearMode mode) => _ledger.ReplacedAt.GetValueOrDefault(mode.Component, _start);

    /// <summary>The share of the component's time in service that records or measured loads cover.</summary>
    public double ObservedShare(WearMode mode) =>
        AgeYears(mode) is var age and > 0 ? Math.Min(1, _ledger.Installed.Years[mode] / age) : 1;

    /// <summary>The share of it that measured loads cover.</summary>
    public double MeasuredShare(WearMode mode) =>
        AgeYears(mode) is var age and > 0 ? Math.Min(1, _ledger.Installed.MeasuredYears[mode] / age) : 0;

    /// <summary>The mode that runs out first at the turbine's own rates.</summary>
    public WearMode Governing(params IEnumerable<WearMode> among) =>
        among.MinBy(mode => (1 - this[mode].Damage) / this[mode].DamagePerYear)!;

    /// <summary>What one deviation of the mean wind does to the logarithm of each damage rate at this site.</summary>
    private static Wear ClimateScatter(ScaledTurbine turbine, RecordTotals totals, double windScatter)
    {
        var ratio = SiteRate(turbine, totals, windScatter) / SiteRate(turbine, totals, -windScatter);
        return Wear.Each(mode => Math.Abs(Math.Log(ratio[mode])) / 2);
    }

    /// <summary>No wind farm's long-term mean is below 4 m/s, whatever a few calm records say.</summary>
    private static Wear SiteRate(ScaledTurbine turbine, RecordTotals totals, double logWindFactor = 0) =>
        turbine.DamagePerYear(
            new RayleighClimate(Math.Max(4, totals.MeanWindMs() ?? 0) * Math.Exp(logWindFactor)),
            totals.MeanReferenceIntensity() ?? turbine.DesignIntensity);

    private double AgeYears(WearMode mode) => (_now - InServiceSince(mode)).TotalDays / Units.DaysPerYear;
}
