using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's damage to date and its remaining life, for each mode of wear.</summary>
internal sealed class LifeForecast
{
    /// <summary>
    /// The scatter of Miner's sum at failure: the 0.3 that reliability codes give steel and composites.
    /// </summary>
    private const double MaterialScatter = 0.3;

    /// <summary>
    /// Our assumption for the error in loads that does not cancel against the design basis. It doubles where the
    /// turbulence is assumed too.
    /// </summary>
    private const double LoadScatter = 0.06;

    /// <summary>How one year's mean wind strays from the long term's: the 6 % of resource assessment.</summary>
    private const double AnnualWindScatter = 0.06;

    private const double FutureYears = 20;
    private const double MostWindScatter = 0.3;

    /// <summary>The stiffness model's life falls with about this power of the peak load.</summary>
    private const double StiffnessSlope = 2.1;

    /// <summary>Keeps life a number for a turbine that has only ever stood still.</summary>
    private const double LeastDamagePerYear = 1e-12;

    private readonly DamageLedger _ledger;
    private readonly DateTime _now;
    private readonly DateTime _start;
    private readonly ImmutableArray<RemainingLife> _modes;

    /// <param name="totals">Of at least one record with wind.</param>
    public LifeForecast(ScaledTurbine turbine, RecordTotals totals, DamageLedger ledger, DateTime? commissionedAt)
    {
        var (first, end) = (totals.First!.Value, totals.Last!.Value + ScadaRecord.Duration);
        _ledger = ledger;
        _start = commissionedAt < first ? commissionedAt.Value : first;
        _now = new[] { end, ledger.Blade.ReplacedAt, ledger.Tower.ReplacedAt }.Max()!.Value;

        var observedYears = ledger.Total.Years();
        var windScatter = Math.Min(MostWindScatter, AnnualWindScatter * Math.Sqrt(1 / observedYears + 1 / FutureYears));
        var climate = ClimateScatter(turbine, totals, windScatter);
        var loadScatter = LoadScatter * (2 - totals.MeasuredTurbulenceShare());
        _modes =
        [
            .. Enum.GetValues<WearMode>().Select(mode => new RemainingLife(
                ledger.Of(mode).Observed.Damage[mode],
                Math.Max(LeastDamagePerYear, ledger.Total.Damage[mode] / observedYears),
                Math.Max(0, AgeYears(mode) - ledger.Of(mode).Observed.Years()),
                double.Hypot(MaterialScatter, Slope(mode) * loadScatter),
                climate[mode])),
        ];
    }

    public Wear Damage =>
        new(this[WearMode.BladeRainflow].Damage, this[WearMode.BladeStiffness].Damage, this[WearMode.Tower].Damage);

    public RemainingLife this[WearMode mode] => _modes[(int)mode];

    public DateTime InServiceSince(WearMode mode) => _ledger.Of(mode).ReplacedAt ?? _start;

    /// <summary>The share of the component's time in service that records cover.</summary>
    public double ObservedShare(WearMode mode) =>
        AgeYears(mode) is var age and > 0 ? Math.Min(1, _ledger.Of(mode).Observed.Years() / age) : 1;

    /// <summary>The mode that runs out first at the turbine's own rates.</summary>
    public WearMode Governing(params IEnumerable<WearMode> among) =>
        among.MinBy(mode => (1 - this[mode].Damage) / this[mode].DamagePerYear);

    private static double Slope(WearMode mode) => mode switch
    {
        WearMode.BladeRainflow => MinerSum.BladeSlope,
        WearMode.BladeStiffness => StiffnessSlope,
        _ => MinerSum.TowerSlope,
    };

    /// <summary>What one deviation of the mean wind does to the logarithm of each damage rate at this site.</summary>
    private static Wear ClimateScatter(ScaledTurbine turbine, RecordTotals totals, double windScatter)
    {
        // No wind farm's long-term mean is below 4 m/s, whatever a few calm records say.
        var meanMs = Math.Max(4, totals.MeanWindMs() ?? 0);
        Wear Rate(double deviations) => turbine.DamagePerYear(
            new RayleighClimate(meanMs * Math.Exp(deviations * windScatter)),
            totals.MeanReferenceIntensity() ?? turbine.DesignIntensity);

        var (rainflow, stiffness, tower) = Rate(1) / Rate(-1);
        return new Wear(Math.Abs(Math.Log(rainflow)), Math.Abs(Math.Log(stiffness)), Math.Abs(Math.Log(tower))) * 0.5;
    }

    private double AgeYears(WearMode mode) => (_now - InServiceSince(mode)).TotalDays / Units.DaysPerYear;
}
