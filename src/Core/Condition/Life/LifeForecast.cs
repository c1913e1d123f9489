using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's damage to date and its remaining life, for each mode of wear.</summary>
internal sealed class LifeForecast
{
    /// <summary>Keeps life a number for a turbine that has only ever stood still.</summary>
    private const double LeastDamagePerYear = 1e-12;

    private readonly DamageLedger _ledger;
    private readonly DateTime _now;
    private readonly DateTime _start;
    private readonly ImmutableArray<RemainingLife> _modes;

    /// <param name="totals">Of at least one record with wind.</param>
    /// <param name="controllers">Null if it has had only the baseline.</param>
    /// <param name="inherited">The damage before its first record, if that is known and need not be filled in.</param>
    public LifeForecast(
        ScaledTurbine turbine,
        Site site,
        RecordTotals totals,
        DamageLedger ledger,
        DateTime? commissionedAt,
        ControllerHistory? controllers = null,
        Wear? inherited = null)
    {
        var first = totals.First!.Value;
        var end = totals.Last!.Value + ScadaRecord.Duration;
        _ledger = ledger;
        _start = new[] { first, commissionedAt, ledger.FirstLoadAt }.Min()!.Value;
        _now = ledger.ReplacedAt.Values.Append(end).Append(ledger.LastLoadAt + ScadaRecord.Duration ?? end).Max();

        controllers ??= new([]);
        var usual = new UsualWear(turbine, site, totals, ledger, controllers);
        var uncertainty = new Uncertainty(turbine, site, ledger.Usage, usual);
        MeanWindMs = usual.MeanWindMs;

        // Time without records wears at the usual rate of the controller that the turbine had then.
        var seen = controllers.Mean(first, end, usual.Under);
        var coming = usual.Under(controllers.Latest().Surface);
        RemainingLife Of(WearMode mode)
        {
            var rate = Math.Max(LeastDamagePerYear, coming[mode]);
            var before = ledger.ReplacedAt.ContainsKey(mode.Component) ? null : inherited?[mode];
            var since = before is null ? InServiceSince(mode) : first;
            var inService = controllers.Mean(since, _now, usual.Under)[mode] * (_now - since).TotalDays;
            var filled = inService / Units.DaysPerYear - ledger.Installed.Years[mode] * seen[mode];
            var observed = ledger.Installed.Damage[mode] + (before ?? 0);
            return new(observed, rate, Math.Max(0, filled / rate), uncertainty.Of(mode, rate));
        }

        _modes = [.. WearModes.All.Select(Of)];
    }

    /// <summary>The long-term mean that it counts on.</summary>
    public double MeanWindMs { get; }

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

    private double AgeYears(WearMode mode) => (_now - InServiceSince(mode)).TotalDays / Units.DaysPerYear;
}
