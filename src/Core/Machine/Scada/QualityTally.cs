namespace FarmTwin.Core.Scada;

/// <summary>
/// What is missing or frozen in a turbine's records. Imports have made sentinels and impossible values missing.
/// </summary>
internal sealed record QualityTally(int Gaps, int LongestGapRecords, ImmutableArray<ChannelTally> Channels)
{
    public static QualityTally Empty { get; } =
        new(0, 0, [.. ChannelTable.Rows.Where(row => row.Frozen is not null).Select(row => new ChannelTally(row.Id))]);

    public int FrozenPowers { get; init; }

    /// <summary>Null unless the power is frozen at the end of the records.</summary>
    public FrozenPower? FrozenPower { get; init; }

    /// <param name="last">The start of the record before this day's.</param>
    public QualityTally Plus(ScreenedDay day, DateTime? last)
    {
        var records = day.Records.AsSpan();
        var gaps = Gaps;
        var longest = LongestGapRecords;
        var channels = Channels.ToArray();
        foreach (ref readonly var record in records)
        {
            var missed = (int)((record.Start - (last ?? record.Start)).Ticks / ScadaRecord.Duration.Ticks) - 1;
            if (missed > 0)
            {
                gaps++;
                longest = Math.Max(longest, missed);
            }

            last = record.Start;
        }

        foreach (ref var channel in channels.AsSpan())
        {
            channel.Add(records);
        }

        return new(gaps, longest, [.. channels])
        {
            FrozenPowers = FrozenPowers + day.FrozenRecords,
            FrozenPower = day.Frozen,
        };
    }
}

/// <summary>One channel's values, and the run of equal ones that they end in.</summary>
internal record struct ChannelTally(Channel Channel)
{
    public int Values { get; set; }

    public int FrozenValues { get; set; }

    public DateTime? LastAt { get; set; }

    public double RunValue { get; set; }

    public int RunLength { get; set; }

    public DateTime RunSince { get; set; }

    public readonly DateTime? FrozenSince() => RunLength >= Channel.Row().Frozen!.Records ? RunSince : null;

    public void Add(ReadOnlySpan<ScadaRecord> records)
    {
        var rule = Channel.Row().Frozen!;
        foreach (ref readonly var record in records)
        {
            if (record.Readings[Channel] is not { } value)
            {
                continue;
            }

            if (Values++ == 0 || value != RunValue)
            {
                RunValue = value;
                RunLength = 0;
                RunSince = record.Start;
            }

            // A slow row fills several records with the same value, and counts once.
            var beginsRow = record.Readings[Channel.RowSeconds] is not { } seconds
                || record.Start.TimeOfDay.TotalSeconds % seconds < ScadaRecord.Seconds;
            if (beginsRow && (!rule.RestsInACalm || record.Readings.PowerKw > 0))
            {
                Lengthen(rule);
            }

            LastAt = record.Start;
        }
    }

    /// <summary>Once a run is long enough to be frozen, it counts from its start.</summary>
    private void Lengthen(FrozenRule rule)
    {
        RunLength++;
        if (RunLength == rule.Records)
        {
            FrozenValues += RunLength;
        }
        else if (RunLength > rule.Records)
        {
            FrozenValues++;
        }
    }
}
