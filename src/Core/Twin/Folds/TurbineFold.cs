using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>A twin as a day begins, and its monitors' models once they have learned from the days before.</summary>
internal sealed record DayStart(TurbineTwin Twin, DateOnly Day, MonitorStates Models);

/// <summary>Advances a turbine's twin by one day. A day's result uses nothing after that day.</summary>
internal sealed class TurbineFold(TurbineBrief brief)
{
    private const int LeastWorkingRecords = 6 * ScadaRecord.PerHour;

    private readonly ScaledTurbine? _turbine = brief.Scale();

    public TurbineBrief Brief => brief;

    /// <summary>Days that need a step even without records.</summary>
    public IEnumerable<DateOnly> EventDays => brief.Replacements.Select(replacement => replacement.At.Day());

    /// <summary>The costly part of a day, and the only one that reads the days before it.</summary>
    public static DayStart Begin(TurbineTwin twin, DateOnly day, TurbineRecords records) =>
        new(twin, day, MonitorStates.Each(monitor => monitor.Begin(twin.Models, day, records)));

    /// <summary>How many days before a twin's next day are read.</summary>
    public int LookBackDays(TurbineTwin twin) =>
        TurbineMonitors.Daily.Max(monitor => monitor.LookBackDays(twin.Models, brief.Settings));

    public OperatingClasses Classes(TurbineTwin twin) =>
        OperatingClasses.Of(twin.Operation, brief.Asset.RatedPowerKw, brief.Settings.ClassThreshold);

    /// <param name="parts">What the day's records were made from; null if that is just they.</param>
    public (TurbineTwin Next, DaySummary Summary) Step(
        DayStart start, TurbineRecords stretch, LoadDay loads, ScadaPart[]? parts = null)
    {
        var (twin, date, models) = start;
        var records = stretch.History.Between(date.Start(), date.AddDays(1).Start());
        var day = new RecordDay(date, stretch, twin.Totals.Plus(records));
        var steps = TurbineMonitors.Daily.ToDictionary(monitor => monitor, monitor => monitor.Step(models, day));

        var curve = TurbineMonitors.PowerCurve.ModelIn(models);
        var normal = curve.Normal(day.Running);
        var active = ActiveRecord.Of(records, day.Running, curve.Baseline?.Normal, brief.Asset.RatedPowerKw);
        parts ??= Array.ConvertAll(records.ToArray(), record => record.ToPart());
        var next = twin with
        {
            Totals = day.Totals,
            Quality = twin.Quality.Plus(records, twin.Totals.Last),
            Operation = twin.Operation.Plus(OperatingHistogram.OfSeconds(parts)),
            Account = twin.Account.Plus(active),
            RecentCurve = Recent(twin, curve.Baseline, normal),
            Models = MonitorStates.Each(monitor => steps[monitor].Model),
        };

        // Damage goes to the old component up to a replacement, and to the new one from then on.
        ImmutableArray<Replacement> replacements = [.. brief.Replacements.Where(one => one.At.Day() == date)];
        var from = date.Start();
        foreach (var replacement in replacements)
        {
            next = Replace(Worn(next, stretch.History, loads, from, replacement.At), replacement);
            from = replacement.At;
        }

        var summary = new DaySummary(
            MonitorStates.Each(monitor => steps[monitor].Day),
            IsDisturbed(records, normal),
            replacements,
            DayWinds.Of(active));
        return (Worn(next, stretch.History, loads, from, date.AddDays(1).Start()), summary);
    }

    private static RecentCurve Recent(TurbineTwin twin, PowerBaseline? baseline, List<PowerSample> normal)
    {
        // Before there is a baseline, curtailment cannot be told from the curve, so nothing is learned.
        if (baseline is null)
        {
            return twin.RecentCurve;
        }

        var isNew = twin.LearnedCurve() is null;
        return (isNew ? RecentCurve.From(baseline.Normal.Typical) : twin.RecentCurve).Observe(normal);
    }

    private static TurbineTwin Replace(TurbineTwin twin, Replacement replacement)
    {
        twin = twin with { Ledger = twin.Ledger.After(replacement) };

        // Models start with the first record in any case, and not with a replacement before it.
        if (twin.Totals.Records == 0)
        {
            return twin;
        }

        return twin with
        {
            Models = MonitorStates.Each(
                monitor =>
                    monitor.IsRestartedBy(replacement) ? monitor.Restarted(replacement.At) : twin.Models[monitor]),
            RecentCurve = TurbineMonitors.PowerCurve.IsRestartedBy(replacement) ? RecentCurve.Empty : twin.RecentCurve,
        };
    }

    /// <summary>Whether the turbine worked normally for less than half of the time with a working wind.</summary>
    private static bool? IsDisturbed(ReadOnlySpan<ScadaRecord> records, List<PowerSample> normal)
    {
        var working = 0;
        foreach (ref readonly var record in records)
        {
            working += record.Readings is { HasWorkingWind: true, PowerKw: not null } ? 1 : 0;
        }

        return working < LeastWorkingRecords
            ? null
            : normal.Count(sample => sample.WindMs >= Readings.WorkingWindMs) < working / 2.0;
    }

    private TurbineTwin Worn(TurbineTwin twin, RecordHistory history, LoadDay loads, DateTime from, DateTime to)
    {
        if (_turbine is null)
        {
            return twin;
        }

        var ledger = twin.Ledger;
        foreach (var (start, end, surface) in brief.Controllers.Stretches(from, to))
        {
            var records = history.Between(start, end);
            var turbine = _turbine.Under(surface);
            ledger = ledger.Observe(records, turbine, brief.Site, loads);
            if (!loads.IsEmpty)
            {
                ledger = ledger.Measure(records, new(turbine), loads, loads.Window(start, end));
            }
        }

        return twin with { Ledger = ledger };
    }
}
