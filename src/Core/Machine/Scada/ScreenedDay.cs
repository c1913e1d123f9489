using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Scada;

/// <summary>A power that has read the same since a time, whatever the wind did.</summary>
internal sealed record FrozenPower(double PowerKw, DateTime Since);

/// <summary>
/// A day's records without the values that cannot be measurements: rows of zeros, spikes and a frozen power. An import
/// cannot tell these, since it takes the rating and the records around them. What is stored stays as it came.
/// </summary>
internal sealed class ScreenedDay
{
    /// <summary>No turbine reaches its rating in this wind, so the cube of it bounds every power curve.</summary>
    private const double LeastRatedWindMs = 7.5;

    private const double LargestTurbineKw = 15_000;

    /// <summary>No ten-minute mean lies this far above both its neighbours.</summary>
    private const double WindSpikeMs = 20;

    /// <summary>Under this, the anemometer is the one to doubt.</summary>
    private const double CalmMs = 1;

    /// <summary>Every fold reads these, so the same rows count as zeros whatever else it has decoded.</summary>
    private static readonly Channel[] Zeroed =
        [Channel.WindSpeed, Channel.Power, Channel.AmbientTemperature, Channel.GeneratorTemperature, Channel.Pitch];

    /// <param name="before">That with which the day before ended.</param>
    public ScreenedDay(ReadOnlySpan<ScadaRecord> day, double? ratedKw, FrozenPower? before = null)
    {
        Records = [.. day];
        Frozen = day.IsEmpty ? before : null;
        RemoveZeros();
        RemoveSpikes(ratedKw);
        foreach (var run in Records.Runs((in one, in next) => next.Readings.PowerKw == one.Readings.PowerKw))
        {
            var first = Records[run.Start];
            var goesOn = run.Start.Value == 0 && before is not null && first.Readings.PowerKw == before.PowerKw;
            if (goesOn || IsFrozen(Records.AsSpan(run), ratedKw ?? LargestTurbineKw))
            {
                var frozen = goesOn ? before : new(first.Readings.PowerKw!.Value, first.Start);
                Frozen = run.End.Value == Records.Length ? frozen : null;
                FrozenRecords += run.End.Value - run.Start.Value;
                Remove(run, Channel.Power);
            }
        }
    }

    /// <summary>One for each stored record, though nothing may be left in it.</summary>
    public ScadaRecord[] Records { get; }

    public int FrozenRecords { get; }

    /// <summary>Null unless the power is frozen as the day ends.</summary>
    public FrozenPower? Frozen { get; }

    /// <summary>The records of many days, each screened by itself, less those of rows over an hour long.</summary>
    public static ScadaRecord[] FineRecords(ReadOnlySpan<ScadaRecord> records, double? ratedKw)
    {
        var fine = new List<ScadaRecord>(records.Length);
        foreach (var day in records.Runs((in before, in next) => before.Start.Date == next.Start.Date))
        {
            fine.AddRange(new ScreenedDay(records[day], ratedKw).FineRecords());
        }

        return [.. fine];
    }

    /// <summary>Less those of rows over an hour long.</summary>
    public ScadaRecord[] FineRecords() => Array.Exists(Records, record => record.Readings.IsCoarse)
        ? Array.FindAll(Records, record => !record.Readings.IsCoarse)
        : Records;

    private static bool IsZero(in Readings readings)
    {
        if (readings is not { WindMs: 0, PowerKw: 0 })
        {
            return false;
        }

        var copy = readings;
        return Array.TrueForAll(Zeroed, channel => copy[channel] is null or 0);
    }

    /// <summary>A cap holds the power level too, but not in a wind that is too light to give it.</summary>
    private static bool IsFrozen(ReadOnlySpan<ScadaRecord> run, double topKw)
    {
        if (run[0].Readings.PowerKw is not (> 0 and var powerKw) || !FrozenValues.IsLongRun(run))
        {
            return false;
        }

        var windsMs = run.ToArray().Select(record => record.Readings.WindMs).Where(ms => ms >= CalmMs).ToList();
        return windsMs.Min() is { } leastMs
            && leastMs < windsMs.Max()
            && leastMs < LeastRatedWindMs * Math.Cbrt(Math.Min(1, powerKw / topKw));
    }

    /// <summary>With wind and power alone, a short run of zeros may be a calm.</summary>
    private void RemoveZeros()
    {
        foreach (var run in Records.Runs((in before, in next) => IsZero(before.Readings) == IsZero(next.Readings)))
        {
            var first = Records[run.Start].Readings;
            if (IsZero(first) && (first.GeneratorC is not null || FrozenValues.IsLongRun(Records.AsSpan(run))))
            {
                Remove(run, [.. ChannelSet.All.Without(Channel.RowSeconds).Members()]);
            }
        }
    }

    private void RemoveSpikes(double? ratedKw)
    {
        var powersKw = Array.ConvertAll(Records, record => record.Readings.PowerKw ?? double.NaN);
        var (lowestKw, highestKw) = PowerSpikes.Limits(powersKw, ratedKw);
        for (var i = 0; i < Records.Length; i++)
        {
            if (powersKw[i] < lowestKw || powersKw[i] > highestKw)
            {
                Remove(i..(i + 1), Channel.Power, Channel.PowerStd);
            }

            if (Records[i].Readings.WindMs - WindSpikeMs is > 0 and var usualMs
                && Records.Length > 2
                && (i == 0 || Records[i - 1].Readings.WindMs < usualMs)
                && (i + 1 == Records.Length || Records[i + 1].Readings.WindMs < usualMs))
            {
                Remove(i..(i + 1), Channel.WindSpeed, Channel.WindSpeedStd);
            }
        }
    }

    private void Remove(Range run, params ReadOnlySpan<Channel> channels)
    {
        foreach (ref var record in Records.AsSpan(run))
        {
            var readings = record.Readings;
            foreach (var channel in channels)
            {
                readings.Remove(channel);
            }

            record = record with { Readings = readings };
        }
    }
}
