using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>A twin as a day begins, with the models that the days before give it.</summary>
internal sealed record Morning(TurbineTwin Twin, DateOnly Day, ThermalFeatures? Thermal, PowerMonitor Power);

/// <summary>Advances a turbine's twin by one day. A day's result uses nothing after that day.</summary>
internal sealed class TurbineFold(TurbineBrief brief)
{
    private const int LeastWorkingRecords = 6 * ScadaRecord.PerHour;

    private readonly ScaledTurbine? _turbine = brief.Scale();

    private ThermalSeries? _thermal;

    /// <summary>Days that need a step even without records.</summary>
    public IEnumerable<DateOnly> EventDays => brief.Replacements.Select(replacement => replacement.At.Day());

    /// <summary>
    /// How many days before a twin's next day are read. A curve that starts anew reads none before that.
    /// </summary>
    public int LookBackDays(TurbineTwin twin) => Math.Max(
        ThermalFeatures.WindowDays,
        twin.Power.Baseline is null ? PowerMonitor.LookBackDays(brief.Settings.PowerCurve) : 0);

    public OperatingClasses Classes(TurbineTwin twin) =>
        OperatingClasses.Of(twin.Operation, brief.Asset.RatedPowerKw, brief.Settings.ClassThreshold);

    /// <summary>The costly part of a day, and the only one that reads the days before it.</summary>
    public Morning Begin(TurbineTwin twin, DateOnly day, RecordHistory history)
    {
        var settings = brief.Settings;
        var thermal = twin.ThermalSince?.AddDays(ThermalFeatures.WindowDays) <= day.Start()
            ? ThermalFeatures.Read(day, Cleaned(history), settings.Thermal.OperatingWindMs)
            : null;
        return new(twin, day, thermal, twin.Power.Learn(day, history, settings.PowerCurve));
    }

    public (TurbineTwin Next, DaySummary Summary) Step(
        TurbineTwin twin, DateOnly day, RecordHistory history, LoadDay? measured = null, ScadaPart[]? parts = null) =>
        Step(Begin(twin, day, history), history, measured, parts);

    /// <param name="parts">What the day's records were made from; null if that is just they.</param>
    public (TurbineTwin Next, DaySummary Summary) Step(
        Morning morning, RecordHistory history, LoadDay? measured, ScadaPart[]? parts)
    {
        var (twin, day, thermal, learned) = morning;
        var loads = measured ?? LoadDay.None(day);
        var start = day.Start();
        var end = day.AddDays(1).Start();
        var records = history.Between(start, end);
        var running = PowerSample.Running(records);
        var normal = learned.Baseline is { } baseline ? running.FindAll(baseline.Normal.Admits) : running;
        var (power, yield, crossing) = learned.Observe(records, normal);
        var totals = twin.Totals.Plus(records);
        var active = ActiveRecord.Of(records, running, power.Baseline?.Normal, brief.Asset.RatedPowerKw);
        parts ??= Array.ConvertAll(records.ToArray(), record => record.ToPart());
        var next = twin with
        {
            Totals = totals,
            Quality = twin.Quality.Plus(records, twin.Totals.Last),
            Operation = twin.Operation.Plus(OperatingHistogram.OfSeconds(parts)),
            Account = twin.Account.Plus(active),
            Power = totals.Records > 0 ? power : twin.Power,
            RecentCurve = Recent(twin, power.Baseline, normal),
            ThermalSince = twin.ThermalSince ?? (totals.Channels.Contains(Channel.GeneratorTemperature) ? start : null),
            FirstThermal = twin.FirstThermal ?? thermal,
            LatestThermal = thermal ?? twin.LatestThermal,
        };

        ImmutableArray<Replacement> replacements = [.. brief.Replacements.Where(r => r.At.Day() == day)];
        foreach (var replacement in replacements)
        {
            next = Replace(Wear(next, history, loads, start, replacement.At), replacement);
            start = replacement.At;
        }

        var summary = new DaySummary(
            thermal, yield, crossing, IsDisturbed(records, normal), replacements, DayWinds.Of(active));
        return (Wear(next, history, loads, start, end), summary);
    }

    /// <summary>Before there is a baseline, curtailment cannot be told from the curve, so nothing is learned.</summary>
    private static RecentCurve Recent(TurbineTwin twin, PowerBaseline? baseline, List<PowerSample> normal) =>
        baseline is null ? twin.RecentCurve
        : twin.Power.Baseline is null ? RecentCurve.From(baseline.Normal.Typical).Observe(normal)
        : twin.RecentCurve.Observe(normal);

    private static TurbineTwin Replace(TurbineTwin twin, Replacement replacement)
    {
        twin = twin with { Ledger = twin.Ledger.After(replacement) };
        if (twin.Totals.Records == 0)
        {
            return twin;
        }

        if (replacement.RestartsThermalModel())
        {
            twin = twin with { ThermalSince = replacement.At, FirstThermal = null, LatestThermal = null };
        }

        return replacement.RestartsPowerCurve()
            ? twin with { Power = new(replacement.At, null, default), RecentCurve = RecentCurve.Empty }
            : twin;
    }

    /// <summary>Whether the turbine worked normally for less than half of the time with a working wind.</summary>
    private static bool? IsDisturbed(ReadOnlySpan<ScadaRecord> records, List<PowerSample> normal)
    {
        var working = 0;
        foreach (var record in records)
        {
            working += record.Readings is { HasWorkingWind: true, PowerKw: not null } ? 1 : 0;
        }

        return working < LeastWorkingRecords
            ? null
            : normal.Count(sample => sample.WindMs >= Readings.WorkingWindMs) < working / 2.0;
    }

    private ThermalSeries Cleaned(RecordHistory history) =>
        _thermal = _thermal?.History == history ? _thermal : new(history, brief.Settings.Outliers);

    private TurbineTwin Wear(TurbineTwin twin, RecordHistory history, LoadDay loads, DateTime from, DateTime to)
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
            ledger = ledger.Observe(records, turbine, loads);
            if (!loads.IsEmpty)
            {
                ledger = ledger.Measure(records, brief.Gauge(turbine)!, loads, loads.Window(start, end));
            }
        }

        return twin with { Ledger = ledger };
    }
}
