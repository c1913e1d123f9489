namespace FarmTwin.Core.Scada;

/// <summary>Counts and sums over all of a turbine's records.</summary>
internal record struct RecordTotals
{
    public int Records { get; set; }

    public DateTime? First { get; set; }

    public DateTime? Last { get; set; }

    /// <summary>The last record with a power value.</summary>
    public DateTime? LastPower { get; set; }

    /// <summary>
    /// The first of the records, since the last production, that stood still in a working wind unbidden.
    /// </summary>
    public DateTime? StillSince { get; set; }

    public int StillRecords { get; set; }

    public ChannelSet Channels { get; set; }

    public double PowerSumKw { get; set; }

    /// <summary>Those that come from rows slower than ten minutes.</summary>
    public int SlowRecords { get; set; }

    /// <summary>Those that come from rows slower than an hour.</summary>
    public int CoarseRecords { get; set; }

    public int WindRecords { get; set; }

    public double WindSumMs { get; set; }

    /// <summary>Since when the turbine has stood still, if that has been for a day's worth of working wind.</summary>
    public readonly DateTime? OutOfServiceSince() => StillRecords >= ScadaRecord.PerDay ? StillSince : null;

    public readonly double EnergyMwh() => PowerSumKw / ScadaRecord.PerHour / 1000;

    public readonly double? MeanWindMs() => WindRecords > 0 ? WindSumMs / WindRecords : null;

    /// <summary>What an analysis lacks that needs rows of an hour or less; null if most records have them.</summary>
    public readonly string? LackOfFineRows() =>
        CoarseRecords > Records / 2 ? "needs rows of an hour or less, and these are slower" : null;

    /// <summary>The same for one that needs ten minutes.</summary>
    public readonly string? LackOfTenMinuteRows() =>
        SlowRecords > Records / 2 ? "needs rows of ten minutes or less, and these are slower" : null;

    /// <summary>A record counts for ten minutes, but slow rows may have filled only a part of it.</summary>
    /// <returns>For each such record, by its start, the share that they fill.</returns>
    public static Dictionary<DateTime, double> FilledShares(ScadaRecord[] records, ScadaPart[] parts)
    {
        var slow = Array.FindAll(
            records, one => one.Readings is { RowSeconds: > ScadaRecord.Seconds, PowerKw: not null });
        var seconds = parts.Where(part => slow.Length > 0 && part.Readings.PowerKw is not null)
            .AggregateBy(part => part.Interval, 0, (sum, part) => sum + part.Seconds)
            .ToDictionary();
        return slow.ToDictionary(record => record.Start, record => (double)seconds[record.Start] / ScadaRecord.Seconds);
    }

    public readonly RecordTotals LessTimeWithoutRows(
        ScadaRecord[] records, Dictionary<DateTime, double> filledShares) =>
        this with
        {
            PowerSumKw = PowerSumKw - records.Sum(record =>
                record.Readings.PowerKw * (1 - filledShares.GetValueOrDefault(record.Start, 1)) ?? 0),
        };

    /// <summary>These totals with records that follow the last one.</summary>
    /// <param name="wasTold">Whether a log has the turbine told to stand at a record's start.</param>
    public readonly RecordTotals Plus(ReadOnlySpan<ScadaRecord> records, Predicate<DateTime>? wasTold = null)
    {
        var totals = this;
        foreach (var (start, readings) in records)
        {
            totals.Records++;
            totals.First ??= start;
            totals.Last = start;
            totals.Channels = totals.Channels.Union(readings.Present);
            totals.SlowRecords += readings.RowSeconds > ScadaRecord.Seconds ? 1 : 0;
            totals.CoarseRecords += readings.IsCoarse ? 1 : 0;
            totals.PowerSumKw += readings.PowerKw ?? 0;
            if (readings.PowerKw is not null)
            {
                totals.LastPower = start;
            }

            if (readings.PowerKw > 0)
            {
                totals.StillSince = null;
                totals.StillRecords = 0;
            }
            else if (readings is { PowerKw: not null, HasWorkingWind: true }
                && readings[Channel.PowerReference] != 0
                && wasTold?.Invoke(start) is not true)
            {
                totals.StillSince ??= start;
                totals.StillRecords++;
            }

            totals.WindRecords += readings.WindMs is null ? 0 : 1;
            totals.WindSumMs += readings.WindMs ?? 0;
        }

        return totals;
    }
}
