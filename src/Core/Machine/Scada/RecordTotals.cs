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

    public int WindRecords { get; set; }

    public double WindSumMs { get; set; }

    /// <summary>Since when the turbine has stood still, if that has been for a day's worth of working wind.</summary>
    public readonly DateTime? OutOfServiceSince() => StillRecords >= ScadaRecord.PerDay ? StillSince : null;

    public readonly double EnergyMwh() => PowerSumKw / ScadaRecord.PerHour / 1000;

    public readonly double? MeanWindMs() => WindRecords > 0 ? WindSumMs / WindRecords : null;

    /// <summary>These totals with records that follow the last one.</summary>
    public readonly RecordTotals Plus(ReadOnlySpan<ScadaRecord> records)
    {
        var totals = this;
        foreach (var (start, readings) in records)
        {
            totals.Records++;
            totals.First ??= start;
            totals.Last = start;
            totals.Channels = totals.Channels.Union(readings.Present);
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
            else if (readings is { PowerKw: not null, HasWorkingWind: true } && readings[Channel.PowerReference] != 0)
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
