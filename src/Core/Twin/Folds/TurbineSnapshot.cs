using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Core.Folds;

/// <summary>One turbine as its own twin and its farm know it: what health and dispatch are made from.</summary>
internal sealed class TurbineSnapshot
{
    public TurbineSnapshot(string id, TurbineBrief brief, TurbineTwin twin)
    {
        Id = id;
        Brief = brief;
        Twin = twin;
        Scaled = brief.Scale();
        Life = Scaled is not null && twin.Ledger.Total.LeastYears() > 0
            ? new(Scaled, twin.Totals, twin.Ledger, brief.Asset.CommissionedAt, brief.Controllers)
            : null;
    }

    public string Id { get; }

    public TurbineBrief Brief { get; }

    public TurbineTwin Twin { get; }

    public ScaledTurbine? Scaled { get; }

    /// <summary>Null without a rating and a diameter, or without any wind.</summary>
    public LifeForecast? Life { get; }

    public required TurbineWatch Watch { get; init; }

    public required OperatingClasses Classes { get; init; }

    public required ImmutableArray<VibrationTrend> Vibration { get; init; }

    /// <summary>Past and open, by time of raising.</summary>
    public required ImmutableArray<Alarm> Alarms { get; init; }

    /// <summary>Whether dispatch must cap it. A faulty sensor alone is no cause.</summary>
    public required bool IsLimited { get; init; }

    /// <summary>Null while it is in service.</summary>
    public required DateTime? StoppedSince { get; init; }

    /// <summary>From the last dispatch that was applied.</summary>
    public required double? ReferenceKw { get; init; }
}
