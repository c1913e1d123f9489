using FarmTwin.Core.Assets;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>
/// Advances a farm by one day: it holds each turbine against its benchmarks, and opens and clears alarms.
/// </summary>
internal sealed class FarmFold(FarmDefinition farm, IReadOnlyList<FarmEvent> events)
{
    private readonly Dictionary<string, ImmutableArray<string>> _neighbours =
        farm.Turbines.Keys.ToDictionary(id => id, farm.Neighbours);

    public (FarmWatch Next, ImmutableArray<TurbineAlarm> Closed) Step(
        FarmWatch watch, DateOnly day, ImmutableDictionary<string, DaySummary> summaries)
    {
        var lastDayWasFarmWide = watch.Day is { } last && (MostAreDisturbed(watch.Summaries) || IsDeclared(last));
        var suspended = IsDeclared(day) || (lastDayWasFarmWide && watch.Day == day.AddDays(-1));

        var turbines = watch.Turbines.ToBuilder();
        var closed = ImmutableArray.CreateBuilder<TurbineAlarm>();
        foreach (var id in summaries.Keys.Union(watch.Summaries.Keys).Order(StringComparer.Ordinal))
        {
            void Close(Alarm alarm) => closed.Add(new(id, alarm));

            var (thermal, power) = watch.Of(id);
            if (!lastDayWasFarmWide && Compare(id, watch) is { } yield)
            {
                power = power.Observe(watch.Day!.Value, yield, farm.Settings.PowerCurve);
            }

            if (!suspended && Vote(id, summaries) is { } vote)
            {
                thermal = thermal.Observe(vote, farm.Settings.Thermal);
            }

            var turbine = WithoutCleared(new(thermal, power), Close);
            if (!IsDeclared(day) && OwnCrossing(id, summaries, watch) is { } crossing)
            {
                turbine = turbine with { Power = turbine.Power.Observe(crossing) };
            }

            foreach (var replacement in summaries.GetValueOrDefault(id)?.Replacements ?? [])
            {
                turbine = Restart(turbine, replacement, Close);
            }

            turbines[id] = turbine;
        }

        var next =
            new FarmWatch(turbines.ToImmutable(), day, summaries, suspended) { Borrowed = Lend(watch, summaries) };
        return (next, closed.ToImmutable());
    }

    /// <summary>The paper's sign of a storm or a grid failure: more than half the turbines behave abnormally.</summary>
    private static bool MostAreDisturbed(ImmutableDictionary<string, DaySummary> summaries) =>
        summaries.Values.Count(summary => summary.Disturbed is true)
        > summaries.Values.Count(summary => summary.Disturbed is not null) / 2;

    private static TurbineWatch WithoutCleared(TurbineWatch turbine, Action<Alarm> close)
    {
        Alarm? IfOpen(Alarm? alarm)
        {
            if (alarm?.ClearedAt is null)
            {
                return alarm;
            }

            close(alarm);
            return null;
        }

        return new(
            turbine.Thermal with { Alarm = IfOpen(turbine.Thermal.Alarm) },
            turbine.Power with { Alarm = IfOpen(turbine.Power.Alarm) });
    }

    /// <summary>
    /// A new component ends its alarm. One raised later that day went by the old model, and is dropped.
    /// </summary>
    private static TurbineWatch Restart(TurbineWatch turbine, Replacement replacement, Action<Alarm> close)
    {
        var next = new TurbineWatch(
            replacement.RestartsThermalModel() ? ThermalWatch.Initial : turbine.Thermal,
            replacement.RestartsPowerCurve() ? PowerWatch.Initial : turbine.Power);
        foreach (var alarm in turbine.Alarms().Except(next.Alarms()).Where(alarm => alarm.RaisedAt <= replacement.At))
        {
            close(alarm with { ClearedAt = replacement.At });
        }

        return next;
    }

    private bool IsDeclared(DateOnly day) =>
        events.Any(e => e.Kind == EventKind.FarmWide && e.At < day.AddDays(1).Start() && e.Until > day.Start());

    /// <summary>The nearest neighbours that have something to say today.</summary>
    private IEnumerable<(string Id, T Value)> Benchmarks<T>(string id, Func<string, T?> read)
        where T : class =>
        _neighbours[id]
            .Select(other => (Id: other, Value: read(other)!))
            .Where(other => other.Value is not null)
            .Take(farm.Settings.Benchmarks.Count);

    private ImmutableDictionary<string, BorrowedWind> Lend(
        FarmWatch watch, ImmutableDictionary<string, DaySummary> summaries)
    {
        DayWinds? Winds(string turbine) => summaries.GetValueOrDefault(turbine)?.Winds;
        BorrowedWind Borrowed(string id) =>
            watch.BorrowedBy(id).Observe(Winds(id)!, [.. Benchmarks(id, Winds).Select(other => other.Value)]);
        return watch.Borrowed.SetItems(
            summaries.Keys.Where(id => Winds(id) is not null).Select(id => KeyValuePair.Create(id, Borrowed(id))));
    }

    private ThermalVote? Vote(string id, ImmutableDictionary<string, DaySummary> summaries)
    {
        ThermalFeatures? Features(string turbine) => summaries.GetValueOrDefault(turbine)?.Thermal;

        return Features(id) is { } own ? ThermalVote.Hold(own, Benchmarks(id, Features)) : null;
    }

    /// <summary>The last day's yield against the benchmarks'.</summary>
    private YieldComparison? Compare(string id, FarmWatch watch)
    {
        DayYield? Yield(string turbine) =>
            watch.Summaries.GetValueOrDefault(turbine) is { } summary
            && !summary.Replacements.Any(replacement => replacement.RestartsPowerCurve())
                ? summary.Yield
                : null;

        var benchmarks = Benchmarks(
            id, other => Yield(other) is { } yield ? watch.Of(other).Power.AsIfSound(yield) : null);
        return Yield(id) is { } own ? YieldComparison.Of(own, [.. benchmarks.Select(other => other.Value)]) : null;
    }

    /// <summary>A sudden loss that most of the sound benchmarks share is the weather's or the grid's.</summary>
    private Crossing? OwnCrossing(string id, ImmutableDictionary<string, DaySummary> summaries, FarmWatch watch)
    {
        var crossing = summaries.GetValueOrDefault(id)?.Crossing;
        if (crossing is null || farm.Settings.PowerCurve.Method == PowerCurveMethod.Published)
        {
            return crossing;
        }

        DaySummary? IfSound(string other) =>
            watch.Of(other).Power.Alarm is null ? summaries.GetValueOrDefault(other) : null;

        var others = Benchmarks(id, IfSound).ToList();
        var sharing = others.Count(other =>
            (other.Value.Crossing ?? watch.Summaries.GetValueOrDefault(other.Id)?.Crossing) is not null);
        return sharing > others.Count / 2 ? null : crossing;
    }
}
