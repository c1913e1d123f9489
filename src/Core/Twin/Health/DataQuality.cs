using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Health;

/// <summary>How sound one channel's values are. Shares are of the turbine's records.</summary>
public sealed record ChannelQuality
{
    public required string Channel { get; init; }

    /// <summary>Blank, a sentinel, impossible, or in a row of zeros.</summary>
    public required double MissingShare { get; init; }

    public required double FrozenShare { get; init; }

    /// <summary>The end of its last value, if the records go on without one.</summary>
    public required DateTime? MissingSince { get; init; }

    /// <summary>Null unless it is frozen at the end of the records.</summary>
    public required DateTime? FrozenSince { get; init; }
}

/// <summary>How far a turbine's records can be trusted.</summary>
public sealed record DataQuality
{
    /// <summary>A sensor that is out for less than this, such as an iced anemometer, gives no warning.</summary>
    private static readonly TimeSpan WarnAfter = TimeSpan.FromHours(25);

    /// <summary>Of the ten-minute intervals from its first record to its last.</summary>
    public required double CoveredShare { get; init; }

    public required int Gaps { get; init; }

    public required double LongestGapHours { get; init; }

    /// <summary>Of wind speed, wind direction, power and the two temperatures, those that it has had.</summary>
    public required ImmutableArray<ChannelQuality> Channels { get; init; }

    internal static DataQuality Of(QualityTally tally, RecordTotals totals) => new()
    {
        CoveredShare = (totals.Records / ((totals.Last - totals.First)!.Value / ScadaRecord.Duration + 1)).Places(4),
        Gaps = tally.Gaps,
        LongestGapHours = ((double)tally.LongestGapRecords / ScadaRecord.PerHour).Places(2),
        Channels =
        [
            .. tally.Channels.Where(channel => totals.Channels.Contains(channel.Channel))
                .Select(channel => Of(channel, tally, totals)),
        ],
    };

    /// <summary>Missing power has a warning of its own, which also holds it against the other turbines.</summary>
    internal IEnumerable<string> Warnings(DateTime last) =>
        from channel in Channels
        let isMissing = channel.Channel != Scada.Channel.Power.Kebab() && last - channel.MissingSince >= WarnAfter
        let since = isMissing ? channel.MissingSince : channel.FrozenSince
        where last - since >= WarnAfter
        let flaw = isMissing ? "had no sound value" : "been frozen"
        select $"{channel.Channel} has {flaw} since {since.Value.Day().Iso()}";

    /// <summary>A frozen power has been taken out of the records, and other frozen values are still in them.</summary>
    private static ChannelQuality Of(ChannelTally channel, QualityTally tally, RecordTotals totals)
    {
        var isPower = channel.Channel == Scada.Channel.Power;
        var takenOut = isPower ? tally.FrozenPowers : 0;
        var frozenSince = isPower ? tally.FrozenPower?.Since : channel.FrozenSince();
        var endsMissing = channel.LastAt < totals.Last && !(isPower && frozenSince is not null);
        return new()
        {
            Channel = channel.Channel.Kebab(),
            MissingShare = (1 - (double)(channel.Values + takenOut) / totals.Records).Places(4),
            FrozenShare = ((double)(channel.FrozenValues + takenOut) / totals.Records).Places(4),
            MissingSince = endsMissing ? channel.LastAt + ScadaRecord.Duration : null,
            FrozenSince = frozenSince,
        };
    }
}
