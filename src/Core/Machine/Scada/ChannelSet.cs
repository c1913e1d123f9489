namespace FarmTwin.Core.Scada;

/// <summary>Some of the channels, as a bit for each.</summary>
internal readonly record struct ChannelSet(ulong Bits)
{
    public static ImmutableArray<Channel> AllChannels { get; } = [.. Enum.GetValues<Channel>()];

    public static ChannelSet All => new(ulong.MaxValue);

    public static ChannelSet Of(params IEnumerable<Channel> channels) =>
        channels.Aggregate(default(ChannelSet), (set, channel) => set.With(channel));

    public bool Contains(Channel channel) => (Bits & (1ul << (int)channel)) != 0;

    public ChannelSet With(Channel channel) => new(Bits | (1ul << (int)channel));

    public ChannelSet Without(Channel channel) => new(Bits & ~(1ul << (int)channel));

    public ChannelSet Union(ChannelSet other) => new(Bits | other.Bits);

    public IEnumerable<Channel> Members() => AllChannels.Where(Contains);

    /// <summary>The needed channels that this set lacks, in words; null if it has them all.</summary>
    public string? Lacking(params IEnumerable<Channel> needed)
    {
        var held = this;
        return needed.Where(channel => !held.Contains(channel)).Select(Names.Kebab).ToList() switch
        {
            [] => null,
            [var only] => $"the channel {only}",
            var several => $"the channels {Names.List(several)}",
        };
    }
}
