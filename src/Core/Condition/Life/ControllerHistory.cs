using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;

namespace FarmTwin.Core.Life;

/// <param name="Surface">Null for the baseline controller, and for another until its surface has been computed.</param>
internal sealed record ControllerChange(DateTime At, ControllerSetting Controller, ControllerSurface? Surface);

/// <summary>A turbine's controllers over time. Before the first change it has the baseline.</summary>
internal sealed record ControllerHistory(ImmutableArray<ControllerChange> Changes)
{
    private static readonly ControllerChange AsBuilt = new(DateTime.MinValue, ControllerSetting.Baseline, null);

    public ControllerChange Latest() => Changes.LastOrDefault(AsBuilt);

    /// <summary>The parts into which the changes cut a time. There is at least one.</summary>
    public IEnumerable<(DateTime From, DateTime To, ControllerSurface? Surface)> Stretches(DateTime from, DateTime to)
    {
        var surface = Changes.LastOrDefault(change => change.At <= from)?.Surface;
        foreach (var change in Changes.Where(change => change.At > from && change.At < to).ToList())
        {
            yield return (from, change.At, surface);
            from = change.At;
            surface = change.Surface;
        }

        yield return (from, to, surface);
    }

    /// <summary>The mean over a time of something that goes by the controller.</summary>
    public Wear Mean(DateTime from, DateTime to, Func<ControllerSurface?, Wear> under) => Stretches(from, to).Aggregate(
        default(Wear),
        (sum, stretch) => sum + under(stretch.Surface) * (to > from ? (stretch.To - stretch.From) / (to - from) : 1));
}
