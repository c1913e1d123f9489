using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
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

    public EnergyAccount Account { get; init; } = EnergyAccount.Empty;

    public PowerMonitor Power { get; init; } = PowerMonitor.Initial;

    public RecentCurve RecentCurve { get; init; } = RecentCurve.Empty;

    /// <summary>The first generator temperature, or the latest replacement that restarted its model.</summary>
    public DateTime? ThermalSince { get; init; }

    public ThermalFeatures? FirstThermal { get; init; }

    public ThermalFeatures? LatestThermal { get; init; }
}
