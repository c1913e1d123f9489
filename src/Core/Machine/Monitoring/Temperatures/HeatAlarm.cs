using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>The one open alarm of a component, whichever of its temperatures show the fault.</summary>
/// <param name="Worst">The alarm as it stood on the day of its highest excess, which is how it is kept.</param>
/// <param name="QuietDays">The judged days in a row without evidence.</param>
internal sealed record HeatAlarm(Alarm Alarm, Alarm Worst, int QuietDays)
{
    private const int QuietDaysToClear = 7;

    /// <param name="signals">Those of the component that were judged on this day.</param>
    public static HeatAlarm Raise(Component component, DateOnly day, List<(string Name, SignalWatch Watch)> signals)
    {
        var alarm = Describe(signals, new()
        {
            Kind = AlarmKind.Temperature,
            RaisedAt = day.AddDays(1).Start(),
            OnsetAt = signals.MaxBy(one => one.Watch.Strongest().Evidence).Watch.Strongest().Onset!.Value,
            Component = component,
            Evidence = "",
        });
        return new(alarm, alarm, QuietDays: 0);
    }

    public bool HasEnded() => QuietDays >= QuietDaysToClear;

    public Alarm ClearedAt(DateTime at) => Worst with { ClearedAt = at };

    public HeatAlarm Observe(List<(string Name, SignalWatch Watch)> signals)
    {
        var isQuiet = signals.TrueForAll(one => one.Watch.Strongest().Evidence < SignalWatch.SomeEvidence);
        var alarm = Describe(signals, Alarm);
        return new(alarm, alarm.ExcessK > Worst.ExcessK ? alarm : Worst, isQuiet ? QuietDays + 1 : 0);
    }

    /// <summary>By the hottest of the signals that have evidence.</summary>
    private static Alarm Describe(List<(string Name, SignalWatch Watch)> signals, Alarm alarm)
    {
        var hot = signals.FindAll(one => one.Watch.Strongest().Evidence > SignalWatch.SomeEvidence);
        var (name, watch) = hot is []
            ? signals.MaxBy(one => (one.Name == alarm.Signal, one.Watch.Excess.Mean))
            : hot.MaxBy(one => one.Watch.Excess.Mean);
        var yardstick = watch.Benchmarks >= Majority.LeastBenchmarks
            ? $"its own past and most of {watch.Benchmarks} benchmark turbines"
            : "its own past";
        var others = Names.List(hot.Where(one => one.Name != name).Select(one => $"'{one.Name}'"), most: 4);
        string?[] sentences =
        [
            $"the {alarm.Component?.Kebab()} temperature '{name}' runs {watch.Excess.Mean:F1} K above {yardstick} at "
                + $"equal load, up to {watch.Latest!.Day.Iso()}",
            others is "" ? null : $"so do {others}",
            others is "" ? Doubt(watch) : null,
        ];
        return alarm with
        {
            Signal = name,
            ExcessK = watch.Excess.Mean.Places(1),
            Evidence = string.Join("; ", sentences.OfType<string>()),
        };
    }

    /// <summary>A part heats up gradually, and warms its other sensors too.</summary>
    private static string? Doubt(SignalWatch watch)
    {
        if (watch.LeapK >= watch.Excess.Mean / 2 && watch.LeapK > 0)
        {
            return $"it began with a leap of {watch.LeapK:F0} K in ten minutes, which points to the sensor";
        }

        return watch.AgainstSiblings.Evidence > SignalWatch.SomeEvidence
            ? "its siblings do not, so it is a hot spot or the sensor"
            : null;
    }
}
