using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;
using Spectre.Console;

namespace FarmTwin.Cli.Output;

/// <summary>A farm's health for people.</summary>
internal static class HealthView
{
    /// <summary>
    /// Beyond this, things other than fatigue end a turbine's life, and the figure would only mislead.
    /// </summary>
    private const double LongestYears = 60;

    public static void Show(Terminal terminal, FarmHealth farm)
    {
        if (farm.Turbines.IsEmpty)
        {
            terminal.Line($"{farm.Farm} has no records yet.");
            return;
        }

        terminal.Line($"{farm.Farm}, {farm.Turbines.Min(turbine => turbine.First).Day().Iso()} to "
            + farm.Turbines.Max(turbine => turbine.Last).Day().Iso());
        terminal.Table(
            farm.Turbines,
            new("Turbine", turbine => turbine.Id),
            new("Status", turbine => turbine.Status.Kebab()) { Colour = turbine => Colour(turbine.Status) },
            new("Records", turbine => turbine.Records, "N0"),
            new("Energy\nMWh", turbine => turbine.EnergyMwh, "N1"),
            new("Wind\nm/s", turbine => turbine.MeanWindMs, "F2"),
            new("Gen.\nindex K", turbine => turbine.Generator.IndexK, "+0.0;-0.0;0.0"),
            new("Power\ndev. %", turbine => turbine.PowerCurve.DeviationPercent, "+0.0;-0.0;0.0"));

        LifeView.Show(terminal, farm);
        OperationView.Show(terminal, farm);
        ShowAlarms(terminal, farm);
        Explain(terminal, farm, turbine => turbine.Status == HealthStatus.Alarm ? null : turbine.StatusReason);
        Explain(terminal, farm, turbine => Flaws(turbine.Quality));
        Explain(terminal, farm, turbine => turbine.Generator.Reason);
        Explain(terminal, farm, turbine => turbine.PowerCurve.Reason);
        Explain(terminal, farm, turbine => turbine.Monitors.FirstOrDefault(IsUnwatchedTemperature)?.Reason);
        Explain(terminal, farm, turbine => turbine.Blade.Reason);
        Explain(terminal, farm, turbine => turbine.Classes.Reason);
        Explain(terminal, farm, turbine => turbine.Availability.Reason);
        foreach (var turbine in farm.Turbines.Where(t => t.Generator is { IndexK: null, RiseK: not null }))
        {
            terminal.Line($"{turbine.Id}: {Trend(turbine.Generator)}");
        }

        terminal.Notice(farm.Notices);
    }

    public static string Years(double? years) => years switch
    {
        null => Column<double>.Unknown,
        > LongestYears => $">{LongestYears}",
        < 9.95 => $"{years:F1}",
        _ => $"{years:F0}",
    };

    public static string Years(Percentiles? years)
    {
        var median = years?.P50 > LongestYears ? $"> {LongestYears} years" : Years(years?.P50);
        return years is null or { P10: > LongestYears } ? median : $"{median} ({Years(years.P10)}–{Years(years.P90)})";
    }

    private static bool IsUnwatchedTemperature(MonitorHealth monitor) =>
        monitor.Name == TurbineMonitors.Temperature.Name && monitor.Status == HealthStatus.Unknown;

    private static string Trend(GeneratorHealth generator) =>
        $"the generator settles {generator.RiseK:F1} K above ambient, {generator.RiseChangeK:+0.0;-0.0;+0.0} K since "
        + generator.FirstFitOn?.Iso();

    public static void ShowAlarms(Terminal terminal, FarmHealth farm)
    {
        foreach (var turbine in farm.Turbines)
        {
            foreach (var alarm in turbine.Alarms)
            {
                terminal.Line($"{turbine.Id}: {Describe(alarm)}: {alarm.Evidence}");
            }
        }
    }

    /// <summary>
    /// Alarms from ten-minute records are good to the day, and those from fast samples to the second.
    /// </summary>
    private static string Describe(Alarm alarm)
    {
        var isFast = alarm is { Kind: >= AlarmKind.Sensor and <= AlarmKind.Gearbox, Signal: null };
        string When(DateTime time) => isFast ? $"{time:yyyy-MM-dd HH:mm:ss}" : time.Day().Iso();
        return $"{alarm.Kind.Kebab()} alarm raised {When(alarm.RaisedAt)}"
            + (isFast ? ", " : $" (onset about {When(alarm.OnsetAt)}), ")
            + (alarm.ClearedAt is { } cleared ? $"cleared {When(cleared)}" : "OPEN")
            + (alarm.AcknowledgedAt is null ? "" : ", acknowledged");
    }

    /// <summary>Null if none touches a hundredth of the records.</summary>
    private static string? Flaws(DataQuality quality)
    {
        (double Share, string Words)[] flaws =
        [
            (1 - quality.CoveredShare, $"of the time in gaps (the longest {quality.LongestGapHours:0.#} h)"),
            .. quality.Channels.Select(channel => (channel.MissingShare, $"of {channel.Channel} missing")),
            .. quality.Channels.Select(channel => (channel.FrozenShare, $"of {channel.Channel} frozen")),
        ];
        var told = flaws.Where(flaw => flaw.Share >= 0.01).Select(flaw => $"{flaw.Share:0 %} {flaw.Words}").ToList();
        return told.Count == 0 ? null : string.Join(", ", told);
    }

    /// <summary>Each reason once, with the turbines that it holds for.</summary>
    private static void Explain(Terminal terminal, FarmHealth farm, Func<TurbineHealth, string?> reason)
    {
        foreach (var group in farm.Turbines.GroupBy(reason).Where(group => group.Key is not null))
        {
            terminal.Line($"{Names.List(group.Select(turbine => turbine.Id))}: {group.Key}");
        }
    }

    private static Style Colour(HealthStatus status) => status switch
    {
        HealthStatus.Alarm => new(Color.Red, decoration: Decoration.Bold),
        HealthStatus.Warning => new(Color.Yellow),
        HealthStatus.Ok => new(Color.Green),
        _ => Style.Plain,
    };
}
