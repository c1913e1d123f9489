using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Operation;

/// <summary>What a turbine did during a record, whatever the wind offered.</summary>
internal enum Activity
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
    /// <summary>No turbine produces this share of its rating in a calm, so the anemometer is out.</summary>
    private const double CalmMs = 1;

    private const double CalmPowerShare = 0.02;

    /// <summary>Below this share of what it could give, a turbine that pitches further does so on purpose.</summary>
    private const double FullPowerShare = 0.9;

    private const double CurtailingPitchDeg = 4;

    /// <summary>A mean pitch that far up holds some time at feather.</summary>
    private const double FeatheringPitchDeg = 35;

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

            var isOut = frozen[i] || (readings.WindMs < CalmMs && powerKw > CalmPowerShare * topKw);
            var bordersOnStop = (i > 0 && day[i - 1].Readings.PowerKw <= 0)
                || (i + 1 < day.Length && day[i + 1].Readings.PowerKw <= 0);
            PowerSample? own = next < running.Count && running[next].Start == start ? running[next++] : null;
            var isCurtailed = !isOut && normal is not null && own is { } sample
                && normal.Typical.Covers(sample.WindMs)
                    ? normal.IsCurtailed(sample)
                        && (sample.IsAtReference || powerKw < FullPowerShare * normal.Typical.PowerKw(sample.WindMs))
                    : powerKw < FullPowerShare * topKw && (readings.PitchDeg is { } pitchDeg
                        ? pitchDeg > (readings.BindingReferenceKw is null ? CurtailingPitchDeg : 0.5)
                        : readings.BindingReferenceKw is not null);
            records.Add(new(
                (int)(start.TimeOfDay / ScadaRecord.Duration),
                powerKw <= 0 ? Activity.Still
                    : isCurtailed && readings.BindingReferenceKw is not null ? Activity.Curtailed
                    : bordersOnStop || readings.PitchDeg > FeatheringPitchDeg ? Activity.Starting
                    : isCurtailed ? Activity.Curtailed
                    : Activity.Running,
                powerKw,
                isOut ? null : own?.WindMs ?? readings.WindMs
                    * (readings.AmbientC is { } warmC ? Units.WindInStandardAir(warmC) : 1)));
        }

        return records;
    }
}
