using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Turbines;

/// <summary>Folds one turbine's history into its twin, a page at a time.</summary>
internal sealed class TurbineFolding(FarmHistory history, string id)
{
    /// <summary>More days than this are folded on a thread of their own.</summary>
    private const int FewDays = 3;

    /// <summary>The models fitted at the start of the last day, cached so that live records skip the fit.</summary>
    private DayStart? _lastDayStart;

    /// <summary>Folds the next page, and writes its summaries and checkpoints.</summary>
    /// <param name="twin">Null before the first fold.</param>
    public async Task<(FoldedTwin Twin, bool IsDone)> Advance(FoldedTwin? twin, FoldOrder order)
    {
        var model = new TurbineFold(order.Brief);
        var before = twin?.Fold ?? Fold<TurbineTwin>.From(new());
        var isRepeat = order.Revision == twin?.Revision;
        var start = isRepeat ? before : await before.Rewind(order.From, history.TwinCheckpoints(id), new());

        var page = await Read(model, start);
        var (fold, changes) =
            page.Days.Count > FewDays ? await OwnThread.Run(() => Through(model, start, page)) : Through(
                model, start, page);
        await history.Write(changes);

        var isOpen = page.IsLast && page.Days.Count == 1 && fold.DiffersOnlyInLastDayFrom(before);
        var next = new FoldedTwin(order.Brief, fold, order.Revision)
        {
            Classes = page.IsLast && !isOpen ? model.Classes(fold.State) : null,
            IsLastDayOpen = isOpen,
        };
        return (next, page.IsLast);
    }

    /// <summary>
    /// For a twin that was saved with its last day open. That day's summary is in the history already.
    /// </summary>
    public async Task<FoldedTwin> WithLastDayAgain(FoldedTwin twin)
    {
        var model = new TurbineFold(twin.Brief);
        var day = twin.Fold.Next.AddDays(-1);
        var before = twin.Fold.BeforeLastDay!;
        var page = await TurbineDays.Read(history, id, model, before, day, begun: null);
        var (state, _, _) = Step(model, before, day, page);
        return twin with { Fold = twin.Fold with { State = state }, Classes = null };
    }

    private Task<TurbineDays> Read(TurbineFold model, Fold<TurbineTwin> start)
    {
        var isBegun = ReferenceEquals(_lastDayStart?.Twin, start.State) && _lastDayStart!.Day == start.Next;
        if (!isBegun)
        {
            _lastDayStart = null;
        }

        return TurbineDays.Read(history, id, model, start.State, start.Next, _lastDayStart?.Day);
    }

    private (Fold<TurbineTwin> Fold, List<HistoryChange> Changes) Through(
        TurbineFold model, Fold<TurbineTwin> start, TurbineDays page) =>
        start.Through(
            page.Days, history.TwinCheckpoints(id), [history.Summaries(id).Key, history.Books(id).Key],
            (twin, day) =>
            {
                var (next, summary, book) = Step(model, twin, day, page);
                return (next, [history.Summaries(id).Put(day, summary), history.Books(id).Put(day, book)]);
            });

    private (TurbineTwin Next, DaySummary Summary, DayBook Book) Step(
        TurbineFold model, TurbineTwin twin, DateOnly day, TurbineDays page)
    {
        if (_lastDayStart?.Day != day)
        {
            _lastDayStart = TurbineFold.Begin(twin, day, page.Records);
        }

        return model.Step(_lastDayStart, page.Records, page.LoadsOn(day), page.Parts.GetValueOrDefault(day));
    }
}
