namespace FarmTwin.Core.Scada;

/// <summary>One turbine's parts from one source, in order of time.</summary>
/// <param name="Channels">The channels that the source has, even where a value is missing.</param>
internal sealed record RecordBatch(string Source, string Turbine, ChannelSet Channels, IReadOnlyList<ScadaPart> Parts);
