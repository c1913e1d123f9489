namespace FarmTwin.Core.Scada;

/// <summary>
/// What is missing or frozen in a turbine's records. Imports have made sentinels and impossible values missing.
/// </summary>
internal sealed record QualityTally(int Gaps, int LongestGapRecords, ImmutableArray<ChannelTally> Channels)
{
    public static QualityTally Empty { get; } =
        new(0, 0, [.. ChannelTally.FrozenFrom.Select(watched => new ChannelTally { Channel = watched.Channel })]);

    /// <param name="last">The start of the record before these.</param>
    public QualityTally Plus(ReadOnlySpan<ScadaRecord> records, DateTime? last)
    {
        var gaps = Gaps;
        var longest = LongestGapRecords;
        var channels = Channels.ToArray();
        foreach (ref readonly var record in records)
        {
            var missed = (int)((record.Start - (last ?? record.Start)).Ticks / ScadaRecord.Duration.Ticks) - 1;
            gaps = missed > 0 ? gaps + 1 : gaps;
            longest = Math.Max(longest, missed);
            last = record.Start;
        }

        foreach (ref var channel in channels.AsSpan())
        {
            channel.Add(records);
        }

        return new(gaps, longest, [.. channels]);
    }
}

/// <summary>One channel's values, and the run of equal ones that they end in.</summary>
internal record struct ChannelTally
{
    /// <summary>
    /// How many equal values in a row are a frozen sensor. Temperatures may be logged in whole degrees, and power rests
    /// at its rating for days.
    /// </summary>
    public static ImmutableArray<(Channel Channel, int? Records)> FrozenFrom { get; } =
    [
        (Channel.WindSpeed, ScadaRecord.PerHour),
        (Channel.WindDirection, 6 * ScadaRecord.PerHour),
        (Channel.Power, null),
        (Channel.AmbientTemperature, 25 * ScadaRecord.PerHour + 1),
        (Channel.GeneratorTemperature, 25 * ScadaRecord.PerHour + 1),
    ];

    public Channel Channel { get; init; }

    public int Values { get; set; }

    public int FrozenValues { get; set; }

    public DateTime? LastAt { get; set; }

    public double RunValue { get; set; }

    public int RunLength { get; set; }

    public DateTime RunSince { get; set; }

    public readonly DateTime? FrozenSince() => RunLength >= Least() ? RunSince : null;

    /// <summary>
    /// In a calm the wind's sensors do rest, so their equal values count only while the turbine produces.
    /// </summary>
    public void Add(ReadOnlySpan<ScadaRecord> records)
    {
        var least = Least();
        var restsInACalm = Channel is Channel.WindSpeed or Channel.WindDirection;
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

            if (!restsInACalm || record.Readings.PowerKw > 0)
            {
                RunLength++;
                FrozenValues += RunLength == least ? RunLength : RunLength > least ? 1 : 0;
            }

            LastAt = record.Start;
        }
    }

    private readonly int? Least()
    {
        var channel = Channel;
        return FrozenFrom.First(watched => watched.Channel == channel).Records;
    }
}
