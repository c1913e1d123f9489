using FarmTwin.Core.Assets;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Core.Monitors;

/// <summary>An alarm that a daily monitor has raised and that has ended, as the farm's history keeps it.</summary>
internal sealed record ClosedAlarm(string Turbine, string Monitor, Alarm Alarm);

/// <summary>
/// What a turbine keeps of its fast samples and its vibration recordings, which are not kept themselves.
/// </summary>
internal sealed record Findings(ImmutableArray<FaultEpisode> Faults, ImmutableArray<VibrationReading> Vibration)
{
    public static Findings None { get; } = new([], []);

    /// <summary>Whether any fast samples have been diagnosed, with or without a fault in them.</summary>
    public bool HasSamples { get; init; }
}

/// <summary>All that a monitor's verdict on a turbine with records may go by.</summary>
internal sealed record MonitorFacts
{
    public required Asset Asset { get; init; }

    public required FarmSettings Settings { get; init; }

    public required RecordTotals Totals { get; init; }

    /// <summary>The turbine's own, in order of time.</summary>
    public required ImmutableArray<FarmEvent> Events { get; init; }

    public required ImmutableArray<Restart> Restarts { get; init; }

    public required Thermometers Thermometers { get; init; }

    /// <summary>The curve that its losses go by; null until there is one.</summary>
    public required BinnedCurve? ReferenceCurve { get; init; }

    public required Findings Findings { get; init; }

    public required MonitorStates Models { get; init; }

    public required MonitorStates Watches { get; init; }

    public required ImmutableArray<ClosedAlarm> ClosedAlarms { get; init; }

    /// <summary>Whether a farm-wide event stopped the vote on the farm's last day.</summary>
    public required bool IsVoteSuspended { get; init; }

    public DateOnly LastDay => Totals.Last!.Value.Day();

    /// <summary>A figure is withheld once it is two weeks older than the turbine's last record.</summary>
    public bool IsFresh(DateOnly? day) => day >= LastDay.AddDays(-14);
}
