using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Steering;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>A farm: what users have said of it, where its votes stand, and what is left to fold.</summary>
internal sealed record FarmGrainState
{
    public FarmDefinition Definition { get; init; } = FarmDefinition.Empty;

    public Fold<FarmWatch> Votes { get; init; } = Fold<FarmWatch>.From(FarmWatch.Initial);

    public Backlog Backlog { get; init; } = Backlog.None;

    /// <summary>What the turbines have been told of the farm's findings, and fold their days by.</summary>
    public ImmutableDictionary<string, ImmutableArray<FaultSpell>> Spells { get; init; } = [];

    /// <summary>For each turbine that has folded records, how far they reach.</summary>
    public ImmutableDictionary<string, RecordedTime> Recorded { get; init; } = [];

    /// <summary>The id of the latest import whose note it has taken.</summary>
    public Guid LatestImport { get; init; }

    /// <summary>The models under which the history was folded.</summary>
    public int ModelVersion { get; init; } = TwinModels.Version;

    /// <summary>The controllers whose load surfaces are being computed.</summary>
    public ImmutableArray<ControllerSetting> AwaitedSurfaces { get; init; } = [];

    /// <summary>The latest first.</summary>
    public ImmutableArray<RememberedMapping> Mappings { get; init; } = [];

    /// <summary>New whenever the definition changes, or any record before the farm's last day.</summary>
    public Guid PastRevision { get; init; }

    /// <summary>The latest. It may be of an earlier revision, or lack the latest days.</summary>
    public KeptCalibration? Calibration { get; init; }

    public DispatchPlan? AppliedDispatch { get; init; }

    public ImmutableArray<DispatchRequest> AppliedRequests { get; init; } = [];

    public StandingOrders Orders { get; init; } = new();

    /// <summary>Whether all its records came from a simulation, which may therefore replace it.</summary>
    public bool IsSimulated { get; init; }

    public bool IsBeingDeleted { get; init; }

    /// <summary>Only release 223e82b leaves a farm so, when its restore breaks off.</summary>
    public bool IsBeingRestored { get; init; }

    /// <summary>A stored farm as today's program must see it. One of a later program is refused.</summary>
    public static FarmGrainState? Open(Stored<FarmGrainState> stored, string name)
    {
        StoreFormat.RefuseNewer(stored.Format, $"Farm '{name}'");
        if (stored.Value is not { } state)
        {
            return null;
        }

        TwinModels.RefuseNewer(state.ModelVersion, name);
        if (stored.Format == 1)
        {
            state = state with { Backlog = state.Backlog with { InFormat1 = [.. state.Definition.TurbineIds()] } };
            state = state.Unfolded();
        }

        return state.ModelVersion == TwinModels.Version ? state : state.Unfolded() with
        {
            ModelVersion = TwinModels.Version,
            Definition = state.Definition with { Surfaces = [], OwnLoads = state.Definition.OwnLoads.Uncomputed() },
            AwaitedSurfaces = [.. state.AwaitedSurfaces, .. state.Definition.Surfaces.Select(one => one.Controller)],
        };
    }

    /// <summary>Whether all that is left to fold are live records of the farm's last day.</summary>
    public bool IsBehindByItsLastDay() => Backlog.LiesWithin(Votes.Next.DayNumber - 1);

    /// <summary>Whether readers would feel the wait for its backlog.</summary>
    public bool HasLongBacklog() => !IsBehindByItsLastDay() && Backlog.IsLong(Recorded);

    public TimeRange? RecordedRange() => Recorded.IsEmpty
        ? null
        : new(Recorded.Values.Min(time => time.First), Recorded.Values.Max(time => time.Last) + ScadaRecord.Duration);

    public FarmGrainState Changed(string turbine, DateOnly from) => this with { Backlog = Backlog.With(turbine, from) };

    public FarmGrainState With(ImportNote note)
    {
        if (note.Corrected is { } facts)
        {
            return Corrected(facts) with { LatestImport = note.Id };
        }

        var state = note.Turbines is null
            ? this
            : Redefined(Definition with
            {
                Layout = note.Layout!,
                Turbines = note.Turbines,
                Thermometers = note.Thermometers.Over(Definition.Thermometers),
                Codes = note.Codes.Over(Definition.Codes),
                OwnLoads = Definition.OwnLoads.Plus(note.OwnLoads).UsedBy(note.Turbines.Values),
            });
        var lastDay = Recorded.Values.Max(time => (DateTime?)time.Last)?.Day();
        return state with
        {
            Backlog = note.Changes.Aggregate(state.Backlog, (all, days) => all.With(days.Turbine, days.From, days.To)),
            LatestImport = note.Id,
            PastRevision = note.Changes.Any(days => days.From < lastDay) ? note.Id : state.PastRevision,
            Mappings = RememberedMapping.Latest([.. note.Mappings, .. Mappings]),
            IsSimulated = IsSimulated && !note.IsReal,
        };
    }

    /// <summary>Whether a note leaves this state saying all that it must, as most live records do.</summary>
    public bool Covers(ImportNote note) => note is { Turbines: null, Corrected: null, Restored: null }
        && !(note.IsReal && IsSimulated)
        && note.Mappings.Zip(Mappings).Count(pair => pair.First.IsSameAs(pair.Second)) == note.Mappings.Length
        && note.Changes.All(Backlog.Covers);

    /// <summary>With a note of what must be folded again for an event, whether it is recorded or withdrawn.</summary>
    public FarmGrainState With(FarmEvent farmEvent)
    {
        var day = farmEvent.At.Day();
        return farmEvent.Kind switch
        {
            EventKind.ComponentReplaced or EventKind.Relearn => Changed(farmEvent.Turbine!, day),
            EventKind.ControllerSet => Awaiting(farmEvent.Controller!).Changed(farmEvent.Turbine!, day),
            EventKind.FarmWide or EventKind.Stopped or EventKind.Started =>
                this with { Backlog = Backlog.WithVotesFrom(day) },
            _ => this with { Backlog = Backlog with { HasStandings = true } },
        };
    }

    /// <summary>With a note of the days that each turbine must fold again, since more is known of them now.</summary>
    public FarmGrainState With(ImmutableDictionary<string, ImmutableArray<FaultSpell>> spells)
    {
        var backlog = Backlog;
        foreach (var id in Spells.Keys.Union(spells.Keys))
        {
            if (FaultSpell.FirstChange(Spells.GetValueOrDefault(id, []), spells.GetValueOrDefault(id, [])) is { } from)
            {
                backlog = backlog.WithoutVotes(id, from);
            }
        }

        return this with { Spells = spells, Backlog = backlog };
    }

    /// <summary>Everything that the new definition bears on is folded again from the start.</summary>
    public FarmGrainState Redefined(FarmDefinition next)
    {
        var backlog = Backlog;
        foreach (var id in Definition.Turbines.Keys)
        {
            var before = TurbineBrief.Of(id, Definition, []);
            var after = TurbineBrief.Of(id, next, []);
            if (!before.FoldsLike(after))
            {
                backlog = backlog.With(id, DateOnly.MinValue);
            }
            else if (!before.IsSameAs(after))
            {
                // The turbine only takes its new description, but who votes on it, and how, may have changed.
                backlog = backlog.With(id, DateOnly.MaxValue).WithVotesFrom(DateOnly.MinValue);
            }
        }

        // The notice on the design basis changes even for a farm without turbines.
        return this with
        {
            Definition = next,
            Backlog = backlog with { HasStandings = true },
            PastRevision = Guid.NewGuid(),
        };
    }

    public FarmGrainState With(ControllerSurface surface, IEnumerable<FarmEvent> events)
    {
        var state = this with
        {
            Definition = Definition with { Surfaces = Definition.Surfaces.Add(surface) },
            AwaitedSurfaces = AwaitedSurfaces.Remove(surface.Controller),
        };
        return events.Where(change => change.Controller == surface.Controller)
            .Aggregate(state, (noted, change) => noted.Changed(change.Turbine!, change.At.Day()));
    }

    /// <summary>Unchanged if the farm no longer awaits it.</summary>
    public FarmGrainState With(OwnSurface surface)
    {
        var own = Definition.OwnLoads;
        return own.Surfaces.GetValueOrDefault(surface.Key)?.IsAwaited() is true
            ? Redefined(Definition with { OwnLoads = own.With(surface) })
            : this;
    }

    /// <summary>With nothing folded, and a note that everything must be.</summary>
    public FarmGrainState Unfolded() => this with
    {
        Votes = Fold<FarmWatch>.From(FarmWatch.Initial),
        Spells = [],
        Recorded = [],
        Calibration = null,
        Backlog = Definition.Turbines.Keys.Aggregate(
            Backlog.None with { InFormat1 = Backlog.InFormat1, Stale = Backlog.Stale, IsRebuilding = true },
            (backlog, id) => backlog.With(id, DateOnly.MinValue)),
    };

    /// <summary>The same, but trusting nothing that its turbines have stored either.</summary>
    /// <param name="others">Turbines that it no longer has.</param>
    public FarmGrainState Rebuilt(params IEnumerable<string> others)
    {
        var unfolded = Unfolded();
        return unfolded with
        {
            Backlog = unfolded.Backlog.WithVotesFrom(DateOnly.MinValue) with
            {
                Stale = [.. Backlog.Stale.Union(Definition.Turbines.Keys).Union(others)],
            },
            PastRevision = Guid.NewGuid(),
        };
    }

    /// <summary>Every turbine that an earlier state may have left something of.</summary>
    public IEnumerable<string> AllTurbines() => Definition.Turbines.Keys.Union(Backlog.Stale);

    private FarmGrainState Corrected(FarmFacts facts)
    {
        var state = this with { Definition = facts.AppliedTo(Definition), Mappings = facts.Mappings };
        if (Definition.Turbines.Keys.Except(facts.Definition.Turbines.Keys).Any())
        {
            state = state with
            {
                AppliedDispatch = null,
                AppliedRequests = [],
                Orders = Orders with { Sent = null, IsChanged = true },
            };
        }

        return state.Rebuilt(AllTurbines());
    }

    private FarmGrainState Awaiting(ControllerSetting controller)
    {
        var awaited = Definition.Surfaces.Lacking([.. AwaitedSurfaces, controller]);
        InvalidInputException.ThrowIfOutside(
            awaited.Length + Definition.Surfaces.Length, 0, ControllerSurfaces.Most,
            "The number of a farm's controllers");
        return this with { AwaitedSurfaces = awaited };
    }
}
