using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Holds the names of columns against the words of a channel's row in the table.</summary>
internal sealed class ChannelSpec(ChannelRow row)
{
    /// <summary>A word left unexplained counts for more than any difference between a channel's patterns.</summary>
    private const int MisfitAWord = 10;

    private const int MisfitOfABareName = 5;
    private const int MisfitOfAStandIn = 100;

    private static readonly string[] Harmless =
    [
        "turbine", "active", "value", "measured", "output", "electrical", "real", "absolute", "position", "horizontal",
    ];

    /// <summary>They stand in for power only with a unit, and where no column is called that.</summary>
    private static readonly string[] PowerByOtherNames = ["energy", "production"];

    private static readonly ChannelSpec[] All = [.. ChannelTable.Rows.Select(channel => new ChannelSpec(channel))];

    private readonly HashSet<string> _vetoes = [.. row.Words.Vetoes.Split(' ')];

    /// <summary>The one that the channel is kept in.</summary>
    public Unit Unit { get; } = (row.Unit is "" ? Unit.None : Unit.Find(row.Unit))
        ?? throw new InvalidOperationException($"The unit of {row.Name}, {row.Unit}, is not in the table of units.");

    public Quantity Quantity => Unit.Quantity;

    public Statistic Statistic => row.DeviationOf is null ? Statistic.Mean : Statistic.Deviation;

    public static ChannelSpec Of(Channel channel) => All[(int)channel];

    public static bool IsHarmless(string word) => Harmless.Contains(word);

    /// <summary>Whether a word of a name makes it something else.</summary>
    public bool Forbids(ColumnName name) => name.Words.Any(_vetoes.Contains);

    /// <summary>How badly a name fits, by the words left unexplained; null if it is something else.</summary>
    public int? Misfit(ColumnName name)
    {
        if (name.Words.IsEmpty
            || name.Statistic != Statistic
            || (name.Unit is not null && name.Unit.Quantity != Quantity)
            || Forbids(name))
        {
            return null;
        }

        var isBare = name.Words is [var only] && only == row.Words.BareName;
        var standsIn =
            row.Id == Channel.Power && name.Unit is not null && name.Words.Intersect(PowerByOtherNames).Any();
        return row.Words.Patterns.Select((pattern, rank) => MisfitAWord * Unexplained(name, pattern) + rank)
            .Append(isBare ? MisfitOfABareName : null)
            .Append(standsIn ? MisfitOfAStandIn + name.Words.Length : null)
            .Min();
    }

    /// <summary>Null if the name lacks a word of the pattern.</summary>
    private int? Unexplained(ColumnName name, string pattern) => name
        .Beyond(pattern, [.. Harmless, .. row.Words.Harmless])
        ?.Count(word => !(row.Words.IsOneOfPhases && char.IsDigit(word[0])));
}
