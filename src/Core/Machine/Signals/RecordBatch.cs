using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Signals;

/// <summary>One turbine's parts from one source, in order of time.</summary>
/// <param name="Channels">The channels that the source has, even where a value is missing.</param>
/// <param name="Encoded">So that an import's batches take a third of the memory while they wait.</param>
internal sealed record RecordBatch(string Source, string Turbine, ChannelSet Channels, byte[] Encoded)
{
    /// <summary>The source's other columns.</summary>
    public SignalBatch Signals { get; init; } = SignalBatch.Empty;

    public static RecordBatch Of(
        string source, string turbine, ChannelSet channels, ReadOnlySpan<ScadaPart> parts) =>
        new(source, turbine, channels, PartCodec.Encode(parts));

    public ScadaPart[] Parts() => PartCodec.Decode(Encoded);
}
