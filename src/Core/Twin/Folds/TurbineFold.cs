using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Status;
using FarmTwin.Core.Wind;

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
    public IEnumerable<DateOnly> EventDays => brief.Restarts.Select(restart => restart.At.Day());

    /// <summary>The costly part of a day, and the only one that reads the days before it.</summary>
    public static DayStart Begin(TurbineTwin twin, DateOnly day, TurbineRecords records) =>
        new(twin, day, MonitorStates.Each(monitor => monitor.Begin(twin.Models, day, records)));

    /// <summary>How many days before a twin's next day are read.</summary>
    public int LookBackDays(TurbineTwin twin) =>
        TurbineMonitors.Daily.Max(monitor => monitor.LookBackDays(twin.Models, brief.Settings));

    public OperatingClasses Classes(TurbineTwin twin) =>
        OperatingClasses.Of(twin.Operation, brief.Asset.RatedPowerKw, brief.Settings.ClassThreshold);

    /// <param name="parts">What the day's records were made from; null if that is just they.</param>
    public (TurbineTwin Next, DaySummary Summary, DayBook Book) Step(
        DayStart start, TurbineRecords stretch, LoadDay loads, ScadaPart[]? parts = null)
    {
        var (twin, date, models) = start;
        var screened = new ScreenedDay(stretch.StoredOn(date), brief.Asset.RatedPowerKw, twin.Quality.FrozenPower);
        var log = stretch.Log;
        var totals = twin.Totals.Plus(screened.Records, wasTold: start => log.CauseOf(start)?.IsOrdered() is true);
        parts ??= Array.ConvertAll(screened.Records, record => record.ToPart());
        var filledShares = RecordTotals.FilledShares(screened.Records, parts);
        var day = new RecordDay(screened, log)
        {
            Day = date,
            Signals = stretch.SignalsOn(date),
            Thermometers = brief.Thermometers,
            RatedPowerKw = brief.Asset.RatedPowerKw,
            Totals = filledShares.Count > 0 ? totals.LessTimeWithoutRows(screened.Records, filledShares) : totals,
        };
        var steps = TurbineMonitors.Daily.ToDictionary(monitor => monitor, monitor => monitor.Step(models, day));
        var curve = TurbineMonitors.PowerCurve.ModelIn(models);
        var normal = curve.Normal(day.Running);
        var account = new DayAccount(date, screened, filledShares, log, curve.Baseline, brief.Asset.RatedPowerKw);
        var summary = new DaySummary(
            MonitorStates.Each(monitor => steps[monitor].Day),
            IsDisturbed(day.Records, normal),
            [.. brief.Restarts.Where(restart => restart.At.Day() == date)],
            DayWinds.Of(account.AsRead));

        // Only the twin takes in what the farm has found since. The summary must not, as the farm finds it from that.
        var (records, accounts, book) = account.EnterIn(twin.Accounts, brief.Spells.RemoveAll(one => !one.Holds(date)));
        var next = twin with
        {
            Totals = day.Totals,
            Quality = twin.Quality.Plus(screened, twin.Totals.Last),
            Operation = twin.Operation.Plus(OperatingHistogram.OfSeconds(WithPower(parts, records))),
            Accounts = accounts,
            RecentCurve = Recent(twin, curve.Baseline, normal),
            Models = MonitorStates.Each(monitor => steps[monitor].Model),
        };

        // Damage goes to the old component up to a replacement, and to the new one from then on.
        var worn = new RecordHistory(WithWorkingWind(records, curve.Baseline));
        var from = date.Start();
        foreach (var restart in summary.Restarts)
        {
            next = Restarted(Worn(next, worn, loads, from, restart.At), restart);
            from = restart.At;
        }

        return (Worn(next, worn, loads, from, date.AddDays(1).Start()), summary, book);
    }

    /// <summary>The parts of those records that have kept their power.</summary>
    private static ScadaPart[] WithPower(ScadaPart[] parts, ScadaRecord[] records)
    {
        var hasPower = new bool[ScadaRecord.PerDay];
        foreach (ref readonly var record in records.AsSpan())
        {
            hasPower[record.Slot] = record.Readings.PowerKw is not null;
        }

        bool IsKept(ScadaPart part) => hasPower[(int)(part.Start.TimeOfDay / ScadaRecord.Duration)];
        return Array.TrueForAll(parts, IsKept) ? parts : Array.FindAll(parts, IsKept);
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

    private static TurbineTwin Restarted(TurbineTwin twin, Restart restart)
    {
        var hasNewCurve = TurbineMonitors.PowerCurve.IsRestartedBy(restart);
        twin = twin with
        {
            Ledger = restart.Replaced is { } part ? twin.Ledger.AfterReplacing(part, restart.At) : twin.Ledger,
            Accounts = hasNewCurve ? twin.Accounts.Restarted(restart.At) : twin.Accounts,
        };

        // Models start with the first record in any case, and not with a replacement before it.
        if (twin.Totals.Records == 0)
        {
            return twin;
        }

        return twin with
        {
            Models = MonitorStates.Each(
                monitor => monitor.IsRestartedBy(restart)
                    ? monitor.RestartedModel(twin.Models, restart.At)
                    : twin.Models[monitor]),
            RecentCurve = hasNewCurve ? RecentCurve.Empty : twin.RecentCurve,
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

    /// <summary>Damage cannot wait for the farm to borrow a wind, and takes the one that the power shows.</summary>
    private ScadaRecord[] WithWorkingWind(ScadaRecord[] records, PowerBaseline? baseline)
    {
        double CurveKw(double windMs) => baseline?.Normal.Typical.Covers(windMs) is true
            ? baseline.Curve.PowerKw(windMs)
            : _turbine!.PowerKw(WindCondition.FromReferenceIntensity(windMs, Site.TypicalIntensity));

        return _turbine is null ? records : WindRepair.ByPowerWhereOut(records, CurveKw, _turbine.RatedPowerKw);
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
