using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Operation;

/// <summary>What a turbine did during a record, whatever the wind offered. The numbers are stored.</summary>
internal enum Activity : byte
{
    Running,
    Curtailed,

    /// <summary>It stood for a part of the record.</summary>
    Starting,
    Still,
}

/// <summary>A record as the energy account sees it.</summary>
/// <param name="Slot">Which of the day's intervals it is.</param>
/// <param name="WindMs">In standard air; null while the anemometer is out.</param>
internal readonly record struct ActiveRecord(int Slot, Activity Activity, double PowerKw, double? WindMs)
{
    private const double CalmMs = 1;

    /// <summary>No turbine produces this share of its rating in a calm, so the anemometer must be out.</summary>
    private const double CalmPowerShare = 0.02;

    /// <summary>Below this share of what it could give, a turbine that pitches further does so on purpose.</summary>
    private const double FullPowerShare = 0.9;

    private const double CurtailingPitchDeg = 4;

    /// <summary>The lesser pitch that is sign enough of curtailment while the power is at its reference.</summary>
    private const double CurtailingPitchAtReferenceDeg = 0.5;

    /// <summary>A mean pitch that far up holds some time at feather.</summary>
    private const double FeatheringPitchDeg = 35;

    /// <summary>What a log gives as the cause, if it stood or was curtailed.</summary>
    public StopCategory Cause { get; init; }

    /// <summary>As its turbine's log explains it. A log overrules what the record alone suggests.</summary>
    public ActiveRecord ExplainedBy(LoggedTime log, DateOnly day)
    {
        var start = day.Start() + Slot * ScadaRecord.Duration;
        return (log.During(start), Activity) switch
        {
            (StopCategory.PartialPerformance and var cause, _) =>
                this with { Activity = Activity.Curtailed, Cause = cause },
            ({ } cause, Activity.Still) => this with { Cause = cause },
            ({ } cause, _) => this with { Activity = Activity.Starting, Cause = cause },
            (null, Activity.Still or Activity.Starting) => this with { Cause = log.CauseOf(start) ?? default },
            _ => this,
        };
    }

    /// <summary>The records of one day that have a power.</summary>
    /// <param name="normal">Null until a power curve has been learned.</param>
    public static List<ActiveRecord> Of(
        ReadOnlySpan<ScadaRecord> day, List<PowerSample> running, NormalOperation? normal, double? ratedKw)
    {
        var records = new List<ActiveRecord>(day.Length);
        var frozen = day.Frozen(Channel.WindSpeed);
        var topKw = ratedKw ?? normal?.Typical.TopKw();
        var next = 0;
        for (var i = 0; i < day.Length; i++)
        {
            var (start, readings) = day[i];
            if (readings.PowerKw is not { } powerKw)
            {
                continue;
            }

            var isAnemometerOut = frozen[i] || (readings.WindMs < CalmMs && powerKw > CalmPowerShare * topKw);
            var bordersOnStop = (i > 0 && day[i - 1].Readings.PowerKw <= 0)
                || (i + 1 < day.Length && day[i + 1].Readings.PowerKw <= 0);
            PowerSample? own = null;
            if (next < running.Count && running[next].Start == start)
            {
                own = running[next];
                next++;
            }

            var isCurtailed =
                !isAnemometerOut && normal is not null && own is { } sample && normal.Typical.Covers(sample.WindMs)
                    ? IsCurtailedByCurve(sample, normal)
                    : powerKw < FullPowerShare * topKw && LooksHeldBack(readings);
            records.Add(new(
                (int)(start.TimeOfDay / ScadaRecord.Duration),
                ActivityOf(readings, isCurtailed, bordersOnStop),
                powerKw,
                isAnemometerOut ? null : own?.WindMs ?? StandardWindMs(readings)));
        }

        return records;
    }

    private static bool IsCurtailedByCurve(PowerSample sample, NormalOperation normal) =>
        normal.IsCurtailed(sample)
        && (sample.IsAtReference || sample.PowerKw < FullPowerShare * normal.Typical.PowerKw(sample.WindMs));

    /// <summary>For a record that cannot be held against a curve: only its pitch and its reference tell.</summary>
    private static bool LooksHeldBack(in Readings readings)
    {
        var isAtReference = readings.BindingReferenceKw is not null;
        if (readings.PitchDeg is not { } pitchDeg)
        {
            return isAtReference;
        }

        return pitchDeg > (isAtReference ? CurtailingPitchAtReferenceDeg : CurtailingPitchDeg);
    }

    private static Activity ActivityOf(in Readings readings, bool isCurtailed, bool bordersOnStop)
    {
        if (readings.PowerKw <= 0)
        {
            return Activity.Still;
        }

        // A start or a stop pitches the blades too, so next to one only a binding reference shows curtailment.
        if (isCurtailed && readings.BindingReferenceKw is not null)
        {
            return Activity.Curtailed;
        }

        if (bordersOnStop || readings.PitchDeg > FeatheringPitchDeg)
        {
            return Activity.Starting;
        }

        return isCurtailed ? Activity.Curtailed : Activity.Running;
    }

    private static double? StandardWindMs(in Readings readings) =>
        readings.WindMs * (readings.AmbientC is { } ambientC ? Units.WindInStandardAir(ambientC) : 1);
}
