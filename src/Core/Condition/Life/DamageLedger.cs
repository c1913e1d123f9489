using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Life;

/// <summary>The damage observed on the component that is installed now.</summary>
/// <param name="ReplacedAt">Null for the original one.</param>
/// <param name="Residue">The turning points of its measured loads that have not closed a cycle yet.</param>
internal readonly record struct Service(
    DateTime? ReplacedAt, Exposure Observed, ImmutableArray<double>? Residue = null);

/// <summary>A turbine's observed damage: in all, which gives its rate, and on its present blades and tower.</summary>
/// <param name="FirstLoadAt">Null without measured loads.</param>
internal readonly record struct DamageLedger(
    Exposure Total, Service Blade, Service Tower, DateTime? FirstLoadAt, DateTime? LastLoadAt)
{
    /// <summary>Takes the estimate of each record, for the share of its time that no measured load covers.</summary>
    public DamageLedger Observe(ReadOnlySpan<ScadaRecord> records, ScaledTurbine turbine, LoadDay loads)
    {
        var exposure = default(Exposure);
        foreach (var record in records)
        {
            exposure += Exposure.Of(record.Readings, turbine) * loads.UncoveredShare(record);
        }

        return Plus(exposure);
    }

    /// <summary>Takes the measured loads of a part of a day, which holds these records.</summary>
    public DamageLedger Measure(ReadOnlySpan<ScadaRecord> records, MeasuredWear wear, LoadDay loads, Stretch window)
    {
        List<Turn> Turns(LoadLine line) =>
            LoadLine.TurningPoints(line.Turns).FindAll(turn => turn.Tick >= window.From && turn.Tick < window.To);
        double Years(LoadLine line) => line.SecondsWithin(window) / Units.SecondsPerYear;

        var blade = Turns(loads.Blade);
        var tower = Turns(loads.Tower);
        var (bladeDamage, bladeResidue) = wear.Rainflow(Component.Blade, Blade.Residue ?? [], blade);
        var (towerDamage, towerResidue) = wear.Rainflow(Component.Tower, Tower.Residue ?? [], tower);
        var byTick = records.ToArray().ToDictionary(r => LoadLine.TickOf(r.Start.TimeOfDay), r => r.Readings);
        var damage = new Wear(bladeDamage, wear.Stiffness(loads.Blade, blade, byTick), towerDamage);
        var years = new Wear(Years(loads.Blade), Years(loads.Blade), Years(loads.Tower));

        var next = Plus(new(years, damage, years));
        var ticks = blade.Concat(tower).Select(turn => (int?)turn.Tick).ToList();
        return next with
        {
            Blade = next.Blade with { Residue = bladeResidue },
            Tower = next.Tower with { Residue = towerResidue },
            FirstLoadAt = FirstLoadAt ?? loads.IntervalOf(ticks.Min()),
            LastLoadAt = loads.IntervalOf(ticks.Max()) ?? LastLoadAt,
        };
    }

    public DamageLedger After(Replacement replacement) => replacement.Component switch
    {
        Component.Blade => this with { Blade = new(replacement.At, default) },
        Component.Tower => this with { Tower = new(replacement.At, default) },
        _ => this,
    };

    public Service Of(WearMode mode) => mode == WearMode.Tower ? Tower : Blade;

    private DamageLedger Plus(Exposure exposure) => this with
    {
        Total = Total + exposure,
        Blade = Blade with { Observed = Blade.Observed + exposure },
        Tower = Tower with { Observed = Tower.Observed + exposure },
    };
}
