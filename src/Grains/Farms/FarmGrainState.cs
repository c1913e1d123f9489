using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Loads;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// A farm, with a note of what must be folded again. The note is saved before the history changes, so that after a
/// crash the farm folds too much rather than too little.
/// </summary>
internal sealed record FarmGrainState
{
    public FarmDefinition Definition { get; init; } = FarmDefinition.Empty;

    public Fold<FarmWatch> Fold { get; init; } = Fold<FarmWatch>.From(FarmWatch.Initial);

    /// <summary>For each turbine that is behind, the first day that changed.</summary>
    public ImmutableDictionary<string, DateOnly> Behind { get; init; } = ImmutableDictionary<string, DateOnly>.Empty;

    /// <summary>The first day that the farm itself must fold again; null when it is up to date.</summary>
    public DateOnly? ChangedFrom { get; init; }

    public long Revision { get; init; }

    /// <summary>The models under which the history was folded.</summary>
    public int ModelVersion { get; init; } = TwinModels.Version;

    /// <summary>The controllers whose load surfaces are being computed.</summary>
    public ImmutableArray<ControllerSetting> AwaitedSurfaces { get; init; } = [];

    /// <summary>The latest first.</summary>
    public ImmutableArray<RememberedMapping> Mappings { get; init; } = [];

    public DispatchPlan? AppliedDispatch { get; init; }

    public ImmutableArray<DispatchRequest> AppliedRequests { get; init; } = [];

    /// <summary>Whether all its records came from a simulation, which may therefore replace it.</summary>
    public bool IsSimulated { get; init; }

    public bool IsBeingDeleted { get; init; }

    public bool IsBeingRestored { get; init; }

    public FarmGrainState Changed(DateOnly from) => this with { ChangedFrom = ChangedFrom < from ? ChangedFrom : from };

    public FarmGrainState Changed(string turbine, DateOnly from) => Changed(from) with
    {
        Behind = Behind.SetItem(
            turbine, Behind.TryGetValue(turbine, out var earlier) && earlier < from ? earlier : from),
        Revision = Revision + 1,
    };

    /// <summary>Everything that the new definition bears on is folded again from the start.</summary>
    public FarmGrainState Redefined(FarmDefinition next)
    {
        var state = this with { Definition = next };
        foreach (var id in Definition.Turbines.Keys)
        {
            var before = TurbineBrief.Of(id, Definition, []);
            var after = TurbineBrief.Of(id, next, []);
            state = !before.FoldsLike(after) ? state.Changed(id, DateOnly.MinValue)
                : before.Asset != after.Asset || before.Settings != after.Settings ? state.Changed(DateOnly.MinValue)
                : state;
        }

        return state;
    }

    public FarmGrainState Awaiting(ControllerSetting controller)
    {
        var awaited = Definition.Surfaces.Lacking([.. AwaitedSurfaces, controller]);
        InvalidInputException.ThrowIfOutside(
            awaited.Length + Definition.Surfaces.Length, 0, ControllerSurfaces.Most,
            "The number of a farm's controllers");
        return this with { AwaitedSurfaces = awaited };
    }

    public FarmGrainState With(ControllerSurface surface) => this with
    {
        Definition = Definition with { Surfaces = Definition.Surfaces.Add(surface) },
        AwaitedSurfaces = AwaitedSurfaces.Remove(surface.Controller),
    };

    /// <summary>With nothing folded, and a note that everything must be.</summary>
    public FarmGrainState Unfolded() => Definition.Turbines.Keys.Aggregate(
        this with { Fold = Fold<FarmWatch>.From(FarmWatch.Initial) },
        (state, id) => state.Changed(id, DateOnly.MinValue));

    public FarmGrainState UnderCurrentModels() => ModelVersion == TwinModels.Version ? this : Unfolded() with
    {
        ModelVersion = TwinModels.Version,
        Definition = Definition with { Surfaces = [] },
        AwaitedSurfaces = AwaitedSurfaces.AddRange(Definition.Surfaces.Select(surface => surface.Controller)),
    };
}
