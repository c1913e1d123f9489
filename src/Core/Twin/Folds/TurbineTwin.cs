using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>What one turbine's records add up to. Its size does not grow with their number.</summary>
internal sealed record TurbineTwin
{
    public RecordTotals Totals { get; init; }

    public QualityTally Quality { get; init; } = QualityTally.Empty;

    public DamageLedger Ledger { get; init; } = new();

    /// <summary>All its time with a power and a speed, in seconds.</summary>
    public OperatingHistogram Operation { get; init; } = OperatingHistogram.Empty;

    public EnergyAccounts Accounts { get; init; } = new();

    public RecentCurve RecentCurve { get; init; } = RecentCurve.Empty;

    /// <summary>What each daily monitor has learned of it.</summary>
    [StoredAs(MonitorPart.Model)]
    public MonitorStates Models { get; init; } = MonitorStates.Initial;

    /// <summary>The curve that its monitor has learned; null until there is one.</summary>
    public PowerBaseline? LearnedCurve() => TurbineMonitors.PowerCurve.ModelIn(Models).Baseline;
}
