using System.Diagnostics;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitors;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>Works a farm's backlog off in bounded steps, each of which is saved.</summary>
internal sealed class FarmSteps(FarmStore farm, FarmViews views)
{
    private const int TurbinesAtOnce = 8;

    /// <summary>After this long a step begins no more turbines, so that other changes get their turn.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromMilliseconds(500);

    private FarmHistory History => farm.History;

    /// <summary>Call it in a turn of the farm's changes.</summary>
    public async Task Next()
    {
        var state = farm.State;
        if (state.Backlog.IsEmpty)
        {
            return;
        }

        if (state.Backlog.InFormat1 is [var turbine, .. var others])
        {
            await Task.Run(() => Format1Upgrade.Rewrite(History, turbine));
            await farm.Save(state with { Backlog = state.Backlog with { InFormat1 = others } });
            return;
        }

        if (!state.Backlog.Stale.IsEmpty)
        {
            await Task.WhenAll(state.Backlog.Stale.Select(id => farm.Turbine(id).Delete()));
            await History.Write([.. state.Backlog.Stale.SelectMany(History.Unfold)]);
            await farm.SetReferences(state.AppliedDispatch?.Turbines ?? []);
            await farm.Save(state with { Backlog = state.Backlog with { Stale = [] } });
            return;
        }

        var events = await History.ReadEvents();
        var started = Stopwatch.GetTimestamp();
        while (!state.Backlog.Turbines.IsEmpty && Stopwatch.GetElapsedTime(started) < LongestStep)
        {
            state = await AdvanceTurbines(state, events);
        }

        if (state.Backlog is { Turbines.IsEmpty: true, VotesFrom: { } from })
        {
            state = await AdvanceVotes(state, from, events);
        }

        List<ClosedAlarm> closed = [];
        if (state.Backlog is { Turbines.IsEmpty: true, VotesFrom: null })
        {
            closed = [.. (await History.ClosedAlarms.Read()).SelectMany(day => day.Value)];
            state = state.With(FaultSpell.OfAll(state.Votes.State, closed));
        }

        if (state.Backlog is { Turbines.IsEmpty: true, VotesFrom: null })
        {
            await views.Change(() => Publish(state, closed, events));
        }
        else
        {
            await farm.Save(state);
        }
    }

    private async Task<FarmGrainState> AdvanceTurbines(FarmGrainState state, ImmutableArray<FarmEvent> events)
    {
        var backlog = state.Backlog;
        var steps = await Task.WhenAll(backlog.Turbines.Take(TurbinesAtOnce).Select(async turbine =>
        {
            var (id, arrears) = turbine;
            var brief = TurbineBrief.Of(id, state.Definition, events) with
            {
                Spells = state.Spells.GetValueOrDefault(id, []),
            };
            var order = new FoldOrder(arrears.Revision, arrears.From, brief, backlog.IsDrafted);
            return (Id: id, Step: await farm.Turbine(id).Advance(order));
        }));
        var done = steps.Where(one => one.Step.IsDone).ToList();
        return state with
        {
            Backlog = backlog with { Turbines = backlog.Turbines.RemoveRange(done.Select(one => one.Id)) },
            Recorded = state.Recorded.SetItems(
                from one in done
                where one.Step.Last is not null
                select KeyValuePair.Create(one.Id, new RecordedTime(one.Step.First!.Value, one.Step.Last!.Value))),
        };
    }

    private async Task<FarmGrainState> AdvanceVotes(
        FarmGrainState state, DateOnly from, ImmutableArray<FarmEvent> events)
    {
        var start = await state.Votes.Rewind(from, History.WatchCheckpoints, FarmWatch.Initial);
        var (votes, isLast) = await OwnThread.Run(async () =>
        {
            var model = new FarmFold(state.Definition, events);
            var page = await FarmDays.Read(History, [.. state.Definition.TurbineIds()], start.Next);
            var (fold, changes) = start.Through(
                page.Days.Keys,
                History.WatchCheckpoints,
                [History.ClosedAlarms.Key, History.LentWinds.Key],
                (watch, day) => Step(model, watch, day, page.Days[day]));
            await History.Write(changes);
            return (fold, page.IsLast);
        });
        return state with { Votes = votes, Backlog = state.Backlog with { VotesFrom = isLast ? null : votes.Next } };
    }

    private (FarmWatch Next, IEnumerable<HistoryChange> Writes) Step(
        FarmFold model, FarmWatch watch, DateOnly day, ImmutableDictionary<string, DaySummary> summaries)
    {
        var (next, closed, lent) = model.Step(watch, day, summaries);
        List<HistoryChange> writes = closed.IsEmpty ? [] : [History.ClosedAlarms.Put(day, closed)];
        if (lent.Count > 0)
        {
            writes.Add(History.LentWinds.Put(day, lent.ToDictionary(book => book.Key, book => book.Value.Encode())));
        }

        return (next, writes);
    }

    /// <summary>
    /// Has the turbines answer from what they have folded, and tells each how it stands among the others.
    /// </summary>
    private async Task Publish(FarmGrainState state, List<ClosedAlarm> closed, ImmutableArray<FarmEvent> events)
    {
        if (state.Backlog.IsDrafted)
        {
            await farm.ForEachTurbine(turbine => turbine.Settle());
        }

        var last = state.Recorded.Values.Max(time => (DateTime?)time.Last);
        var standings = Standing.OfAll(state.Definition, state.Votes.State, closed, events, last);
        await History.Write([.. standings.Select(one => History.Standing(one.Turbine).Put(one.Standing))]);
        await farm.Save(state with { Backlog = Backlog.None });
    }
}
