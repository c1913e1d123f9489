using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>A temperature sensor whose readings have lately been wild or frozen.</summary>
/// <param name="Days">On how many working days since <paramref name="Since"/>.</param>
/// <param name="SoundDays">How many have passed without a flaw since the last of those.</param>
internal sealed record FlawedSensor(SensorFlaw Flaw, DateOnly Since, int Days, int SoundDays)
{
    private const int WildDaysToAlarm = 2;

    /// <summary>A thermostat can hold a temperature in whole degrees for a day or two.</summary>
    private const int FrozenDaysToWarn = 3;

    /// <summary>A loose contact comes and goes.</summary>
    private const int SoundDaysToForget = 5;

    /// <summary>The end of the day on which it had been wild for long enough; null until then.</summary>
    public DateTime? FailedAt { get; init; }

    public static FlawedSensor After(FlawedSensor? before, SensorFlaw flaw, DateOnly day)
    {
        // A sensor that has failed stays so, whichever way it shows that.
        var next = before is not null && (before.Flaw == flaw || before.FailedAt is not null)
            ? before with { Days = before.Days + 1, SoundDays = 0 }
            : new(flaw, day, Days: 1, SoundDays: 0);
        var hasFailed = next is { Flaw: SensorFlaw.Wild, Days: >= WildDaysToAlarm };
        return hasFailed ? next with { FailedAt = next.FailedAt ?? day.AddDays(1).Start() } : next;
    }

    public bool IsFrozen() => Flaw == SensorFlaw.Frozen && Days >= FrozenDaysToWarn;

    /// <summary>Null once it counts as working again.</summary>
    public FlawedSensor? AfterSoundDay() =>
        Flaw == SensorFlaw.Wild && SoundDays + 1 < SoundDaysToForget ? this with { SoundDays = SoundDays + 1 } : null;

    /// <summary>Null unless it has failed.</summary>
    public Alarm? ToAlarm(string signal, Component component) => FailedAt is not { } failedAt ? null : new()
    {
        Kind = AlarmKind.Sensor,
        RaisedAt = failedAt,
        OnsetAt = Since.Start(),
        Component = component,
        Signal = signal,
        Evidence = $"the sensor of '{signal}' has failed: on {Days} working days it read or leapt as no part can",
    };
}
