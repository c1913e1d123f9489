namespace FarmTwin.Core.Scada;

/// <summary>All that the twin knows about a channel: a row of <see cref="ChannelTable"/>.</summary>
/// <param name="Unit">The one that its values are kept in.</param>
/// <param name="Lowest">With <paramref name="Highest"/>, the range that a working sensor can give.</param>
internal sealed record ChannelRow(Channel Id, string Unit, double Lowest, double Highest, ChannelWords Words)
{
    public string Name { get; } = Id.Kebab();

    /// <summary>Whether it is a bearing from north, whose values are averaged as vectors.</summary>
    public bool IsCompass { get; init; }

    /// <summary>
    /// For a standard deviation, the channel that it is of, which comes earlier in the table. Such values are pooled.
    /// </summary>
    public Channel? DeviationOf { get; init; }

    /// <summary>Whether the twin can do so well without it that no doubt about its column refuses a file.</summary>
    public bool IsDispensable { get; init; }

    /// <summary>Null for a channel that data quality does not report on.</summary>
    public FrozenRule? Frozen { get; init; }

    /// <summary>The part of the turbine that it measures; null if it is of none.</summary>
    public string? Component { get; init; }
}

/// <summary>How exports name a channel, in the English words that headers are translated to.</summary>
/// <param name="Patterns">Sets of words of which a name must hold one, best first.</param>
/// <param name="Vetoes">Words that make it something else, with spaces between.</param>
internal sealed record ChannelWords(ImmutableArray<string> Patterns, string Vetoes)
{
    /// <summary>A word that names the channel when it stands alone.</summary>
    public string? BareName { get; init; }

    /// <summary>Further words that do not count against a name.</summary>
    public ImmutableArray<string> Harmless { get; init; } = [];

    /// <summary>Whether several numbered sensors measure the same thing, so that any one will do.</summary>
    public bool IsOneOfPhases { get; init; }
}

/// <summary>When equal values in a row mean a frozen sensor.</summary>
/// <param name="Records">How many it takes; null if no number does.</param>
internal sealed record FrozenRule(int? Records)
{
    public static FrozenRule Never { get; } = new(Records: null);

    /// <summary>If so, equal values count only while the turbine produces.</summary>
    public bool RestsInACalm { get; init; }
}
