using FarmTwin.Core.Folds;
using FarmTwin.Core.Operation;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Turbines;

internal sealed record TurbineGrainState
{
    /// <summary>The twin that the turbine answers from; null before its first fold.</summary>
    public FoldedTwin? Settled { get; init; }

    /// <summary>The twin that a long fold is making, which takes the other's place once the farm is ready.</summary>
    public FoldedTwin? Draft { get; init; }

    /// <summary>From the last dispatch that was applied.</summary>
    public double? ReferenceKw { get; init; }
}

/// <summary>A turbine's twin, with the description under which it was folded.</summary>
/// <param name="Revision">Of the last fold order taken.</param>
internal sealed record FoldedTwin(TurbineBrief Brief, Fold<TurbineTwin> Fold, Guid Revision)
{
    public int ModelVersion { get; init; } = TwinModels.Version;

    /// <summary>
    /// Fitted when a fold reaches the end of the records; null where that is left to the first to ask.
    /// </summary>
    public OperatingClasses? Classes { get; init; }

    /// <summary>
    /// Live records change the last day 144 times, and the twin is saved for the first of them only. What the store has
    /// of that day may then be out of date.
    /// </summary>
    public bool IsLastDayOpen { get; init; }
}
