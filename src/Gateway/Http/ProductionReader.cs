using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.Interfaces;
using NodaTime;

namespace FarmTwin.Gateway.Http;

/// <summary>
/// Asks farms for their production in the same periods, and keeps their answers until their health changes.
/// </summary>
internal sealed class ProductionReader(IGrainFactory grains, HealthCache cache)
{
    /// <summary>About 100 MB of JSON.</summary>
    private const int MostRows = 200_000;

    /// <summary>
    /// An edition's answers go with it. Only a few small ones are kept, which are those that pages repeat.
    /// </summary>
    private readonly ConditionalWeakTable<FarmHealth, ConcurrentDictionary<string, FarmSums>> _known = [];

    /// <summary>The time that a query names, for one farm.</summary>
    public async Task<FarmTime> TimeOf(NamedFarm farm, PeriodQuery query) =>
        (await Times([(await cache.Of(farm)).Health], query))[0];

    /// <param name="farmName">Null for the fleet.</param>
    /// <param name="step">Null for the whole time as one period.</param>
    public async Task<ProductionReport> Report(
        string? farmName, string? turbine, PeriodQuery query, PeriodStep? step, bool withTurbines = true)
    {
        if (turbine is not null)
        {
            await cache.Turbine(new(Names.Checked(farmName, "farm"), grains), turbine);
        }

        var all = await cache.OfFleet(farmName);
        List<FarmHealth> farms = [.. all.Where(farm => !farm.Turbines.IsEmpty)];
        var unread = all.Except(farms).Select(farm => $"{farm.Farm}: {farm.NotCurrent ?? "it has no records."}");
        if (farms is [])
        {
            return new([], Whole: null, [], [.. unread]);
        }

        var times = await Times(farms, query);
        List<LocalDate> starts = step is { } by
            ? [.. times.SelectMany(time => time.Starts(by)).Distinct().Order()]
            : [];
        var turbines = turbine is null ? farms.Sum(farm => farm.Turbines.Length) : 1;
        if ((long)starts.Count * turbines > MostRows)
        {
            throw new InvalidInputException(
                $"That is over {MostRows:N0} periods of turbines. Narrow `from` and `to`, or give a longer `by`.");
        }

        var sums = await Task.WhenAll(farms.Zip(times, (farm, time) => Sums(farm, time.Bounds(starts), turbine)));
        var label = times[0].Label();
        var labels = step is { } unit ? starts.ConvertAll(day => FarmTime.Label(day, unit)) : [label];
        var report = ProductionReport.Of([.. sums], labels, label, withTurbines);
        return report with { Notices = [.. unread, .. report.Notices] };
    }

    /// <summary>
    /// The same days for each farm, in its own zone. A named period counts back from the latest record of all.
    /// </summary>
    public async Task<FarmTime[]> Times(List<FarmHealth> farms, PeriodQuery query)
    {
        var turbines = farms.SelectMany(farm => farm.Turbines).ToList();
        var first = turbines.Min(turbine => (DateTime?)turbine.First) ?? DateTime.UnixEpoch;
        var end = (turbines.Max(turbine => (DateTime?)turbine.Last) ?? first) + ScadaRecord.Duration;
        var zones = await Task.WhenAll(farms.Select(async farm =>
            PeriodQuery.ZoneOf(await grains.GetGrain<IFarmGrain>(farm.Farm).GetSettings())));
        if (query.Period is null or "all" || zones.Distinct().Count() == 1)
        {
            return Array.ConvertAll(zones, zone => query.Resolve(zone, first, end));
        }

        var latest = farms.Index().MaxBy(farm => farm.Item.Turbines.Max(turbine => turbine.Last)).Index;
        var (own, from, to) = query.Resolve(zones[latest], first, end);
        return Array.ConvertAll(
            zones, zone => FarmTime.OfDays(zone, FarmTime.DateOf(from, own), FarmTime.DateOf(to, own)));
    }

    private async Task<FarmPeriods> Sums(FarmHealth farm, DateTime[] bounds, string? turbine)
    {
        const int MostKept = 4, MostBoundsKept = 32;
        var known = _known.GetOrCreateValue(farm);
        var key = $"{string.Join(' ', bounds.Select(time => time.Ticks))}\n{turbine}";
        if (!known.TryGetValue(key, out var sums))
        {
            sums = await grains.GetGrain<IFarmQueryGrain>(farm.Farm).GetProduction(bounds, turbine);
            if (known.Count >= MostKept)
            {
                known.Clear();
            }

            if (sums.NotCurrent is null && bounds.Length <= MostBoundsKept)
            {
                known[key] = sums;
            }
        }

        return new(farm.Farm, bounds, sums);
    }
}
