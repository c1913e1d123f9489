using FarmTwin.Core;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>Reads a farm's stored days of production. It folds nothing, and works on the pool's threads.</summary>
internal sealed class FarmBooks(FarmHistory history, FarmView farm)
{
    private const int DaysARead = 366;

    /// <summary>
    /// More would gain nothing on the cores, but they hide the time that a store on the network takes.
    /// </summary>
    private static readonly ParallelOptions SomeAtOnce =
        new() { MaxDegreeOfParallelism = 2 * Environment.ProcessorCount };

    private DateTime End => farm.Health.Turbines.Max(turbine => turbine.Last) + ScadaRecord.Duration;

    public async Task<FarmSums> Sums(DateTime[] bounds, string? turbineId)
    {
        var lent = await LentWinds(bounds[0].Day(), bounds[^1].Day());
        var each = await ForEach(turbineId, async turbine =>
        {
            var log = await Log(turbine, bounds[0], bounds[^1]);
            var sums = TurbineSums.OfTime(turbine.Model.Id, bounds, turbine.Report.Health.First, End, log);
            var rose = new WindRose();
            await foreach (var books in Pages(turbine, bounds[0].Day(), bounds[^1].AddTicks(-1).Day(), lent))
            {
                books.AddTo(sums.Periods, bounds, turbine.Model.Asset.RatedPowerKw, rose);
            }

            return (Sums: sums, Rose: rose);
        });
        return new([.. each.Select(one => one.Sums)], WindRose.Of(each.Select(one => one.Rose)));
    }

    public async Task<StopList> Stops(DateTime from, DateTime to, string? turbineId, int most)
    {
        static IEnumerable<Stop> Largest(IEnumerable<Stop> stops, int most) =>
            stops.OrderByDescending(stop => (stop.LostMwh, stop.To - stop.From)).Take(most);
        var lent = await LentWinds(from.Day(), to.Day());
        var each = await ForEach(turbineId, async turbine =>
        {
            var pages = await Pages(turbine, from.Day(), to.Day(), lent).ToListAsync();
            var books = pages[0] with { Days = [.. pages.SelectMany(page => page.Days)] };
            var stops = books.Stops(await Log(turbine, from, to), from, to).ToList();
            return (stops.Count, Largest: Largest(stops, most).ToList());
        });
        return new(
            each.Sum(one => one.Count),
            [.. Largest(each.SelectMany(one => one.Largest), most).OrderBy(stop => stop.From)]);
    }

    public async Task<ImmutableArray<JudgedRecord>> Judgements(string turbineId, DateOnly firstDay, DateOnly lastDay)
    {
        var lent = await LentWinds(firstDay, lastDay);
        var each = await ForEach(turbineId, turbine =>
            Pages(turbine, firstDay, lastDay, lent).SelectMany(books => books.Judgements()).ToListAsync().AsTask());
        return [.. each.SelectMany(records => records)];
    }

    private async Task<T[]> ForEach<T>(string? turbineId, Func<TurbineView, Task<T>> read)
    {
        var wanted = farm.Definition.TurbineIds(turbineId).ToHashSet();
        var turbines = farm.Turbines.Where(turbine => wanted.Contains(turbine.Model.Id))
            .OrderBy(turbine => turbine.Model.Id, Names.Order)
            .ToList();
        var results = new T[turbines.Count];
        await Task.Run(() => Parallel.ForAsync(
            0, turbines.Count, SomeAtOnce, async (index, _) => results[index] = await read(turbines[index])));
        return results;
    }

    private Task<LoggedTime> Log(TurbineView turbine, DateTime from, DateTime to) =>
        StoredLog.Read(history, turbine.Model.Id, farm.Definition.Codes, from.Day(), to.Day(), End);

    private Task<Dictionary<DateOnly, Dictionary<string, byte[]>>> LentWinds(DateOnly from, DateOnly to) =>
        Task.Run(async () => (await history.LentWinds.Read(from, to)).ToDictionary());

    /// <summary>At least one, though it may be empty.</summary>
    private async IAsyncEnumerable<TurbineBooks> Pages(
        TurbineView turbine, DateOnly first, DateOnly last, Dictionary<DateOnly, Dictionary<string, byte[]>> lent)
    {
        var id = turbine.Model.Id;
        DayBook? Lent(DateOnly day) =>
            lent.GetValueOrDefault(day)?.GetValueOrDefault(id) is { } block ? DayBook.Decode(block) : null;
        for (DateOnly? from = first; from is not null;)
        {
            var page = await history.Books(id).Read(from.Value, last, DaysARead);
            yield return new(id, turbine.Yardsticks, page.ConvertAll(day => (day.Day, day.Value, Lent(day.Day))));
            from = page.WholeTo(DaysARead)?.AddDays(1);
        }
    }
}
