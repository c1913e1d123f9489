namespace FarmTwin.Core.Scada;

/// <summary>A measured quantity. The numbers are stored, so new channels go at the end.</summary>
internal enum Channel
{
    WindSpeed = 0,
    WindSpeedStd = 1,
    WindDirection = 2,
    Power = 3,
    PowerReference = 4,
    RotorSpeed = 5,
    GeneratorSpeed = 6,
    Pitch = 7,
    Pitch2 = 8,
    Pitch3 = 9,
    AmbientTemperature = 10,
    AmbientTemperatureStd = 11,
    GeneratorTemperature = 12,
    GeneratorTemperatureStd = 13,
}

internal readonly record struct ChannelSet(uint Bits)
{
    public static ImmutableArray<Channel> AllChannels { get; } = [.. Enum.GetValues<Channel>()];

    public static ChannelSet Of(params IEnumerable<Channel> channels) =>
        channels.Aggregate(default(ChannelSet), (set, channel) => set.With(channel));

    public bool Contains(Channel channel) => (Bits & (1u << (int)channel)) != 0;

    public ChannelSet With(Channel channel) => new(Bits | (1u << (int)channel));

    public ChannelSet Union(ChannelSet other) => new(Bits | other.Bits);

    /// <summary>The needed channels that this set lacks, in words; null if it has them all.</summary>
    public string? Lacking(params IEnumerable<Channel> needed)
    {
        var held = this;
        var names = needed.Where(channel => !held.Contains(channel)).Select(Names.Kebab).ToList();
        return names.Count == 0 ? null : (names.Count == 1 ? "the channel " : "the channels ") + Names.List(names);
    }
}
