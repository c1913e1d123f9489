using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Life;

/// <summary>A turbine's observed damage.</summary>
internal sealed record DamageLedger
{
    /// <summary>Over all its records, whatever was replaced.</summary>
    public Exposure Total { get; init; }

    /// <summary>On the components that are installed now.</summary>
    public Exposure Installed { get; init; }

    /// <summary>It gives the turbine's usual rate.</summary>
    public Usage Usage { get; init; }

    public TransientCount Transients { get; init; } = new();

    /// <summary>Of the latest record with wind; null if that had no power.</summary>
    public RunState? Latest { get; init; }

    /// <summary>The latest replacement of each component that has had one.</summary>
    public ImmutableDictionary<Component, DateTime> ReplacedAt { get; init; } = [];

    /// <summary>The turning points of each measured load that have not closed a cycle yet.</summary>
    public ImmutableDictionary<LoadKind, ImmutableArray<double>> Residues { get; init; } = [];

    /// <summary>Null without measured loads.</summary>
    public DateTime? FirstLoadAt { get; init; }

    public DateTime? LastLoadAt { get; init; }

    /// <summary>Takes the estimate of each record, for the share of its time that no measured load covers.</summary>
    public DamageLedger Observe(ReadOnlySpan<ScadaRecord> records, ScaledTurbine turbine, Site site, LoadDay loads)
    {
        var tally = new RecordTally(this, turbine, site);
        foreach (ref readonly var record in records)
        {
            tally.Add(record, loads.UncoveredShare(record));
        }

        return tally.ToLedger();
    }

    /// <summary>Takes the measured loads of a part of a day, which holds these records.</summary>
    public DamageLedger Measure(ReadOnlySpan<ScadaRecord> records, MeasuredWear gauge, LoadDay loads, Stretch window)
    {
        var byTick = records.ToArray().ToDictionary(r => LoadLine.TickOf(r.Start.TimeOfDay), r => r.Readings);
        var residues = Residues;
        var damage = default(Wear);
        var years = default(Wear);
        var ticks = new List<int?>();
        foreach (var mode in WearModes.All.Where(mode => mode.Gauge is not null))
        {
            var kind = mode.Gauge!.Value;
            var line = loads[kind];
            var turns = LoadLine.TurningPoints(line.Turns).FindAll(turn => window.Holds(turn.Tick));
            ticks.AddRange(turns.Select(turn => (int?)turn.Tick));
            years = years.With(mode, line.SecondsWithin(window) / Units.SecondsPerYear);
            if (mode.Gauging != Gauging.Cycles)
            {
                damage = damage.With(mode, gauge.ByRevolutions(mode, line, turns, byTick));
                continue;
            }

            var (counted, open) = gauge.Rainflow(kind, residues.GetValueOrDefault(kind, []), turns);
            damage = damage.With(mode, counted);
            residues = residues.SetItem(kind, open);
        }

        return Plus(new(years, damage, MeasuredYears: years)) with
        {
            Usage = Usage with { Measured = Usage.Measured + damage },
            Residues = residues,
            FirstLoadAt = FirstLoadAt ?? loads.IntervalOf(ticks.Min()),
            LastLoadAt = loads.IntervalOf(ticks.Max()) ?? LastLoadAt,
        };
    }

    public DamageLedger AfterReplacing(Component component, DateTime at)
    {
        if (!WearModes.Components.Contains(component))
        {
            return this;
        }

        return this with
        {
            Installed = Installed * Wear.Each(mode => mode.Component == component ? 0 : 1),
            ReplacedAt = ReplacedAt.SetItem(component, at),
            Residues = Residues.RemoveRange(WearModes.Of(component).Select(mode => mode.Gauge).OfType<LoadKind>()),
        };
    }

    public DamageLedger Plus(Exposure exposure) =>
        this with { Total = Total + exposure, Installed = Installed + exposure };
}
