using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Core.Health;

/// <summary>A turbine's own account of its health.</summary>
/// <param name="Notices">
/// What its figures rest on. Each notice has the same place for every turbine, and is null where it does not apply.
/// </param>
internal sealed record TurbineReport(TurbineHealth Health, ImmutableArray<string?> Notices)
{
    private const int SilentDays = 7;

    public static TurbineReport Of(TurbineSnapshot turbine) => new(
        WithStatus(Figures(turbine), turbine),
        [.. LifeNotices.Of(turbine), .. turbine.Verdicts.SelectMany(one => one.Verdict.Notices)]);

    private static TurbineHealth Figures(TurbineSnapshot turbine)
    {
        var totals = turbine.Twin.Totals;

        // Its time runs on to the farm's last record, so that a turbine that has fallen silent is short of data.
        var last = new[] { turbine.Standing.FarmLast, totals.Last }.Max();
        var intervals = (last - totals.First)!.Value / ScadaRecord.Duration + 1;
        return new()
        {
            Id = turbine.Id,
            Status = HealthStatus.Ok,
            StatusReason = null,
            Records = totals.Records,
            First = totals.First!.Value,
            Last = totals.Last!.Value,
            EnergyMwh = totals.EnergyMwh().Places(6),
            MeanWindMs = totals.MeanWindMs()?.Places(4),
            Alarms = [.. turbine.Alarms],
            Quality = DataQuality.Of(turbine.Twin.Quality, totals),
            Monitors = [.. turbine.Verdicts.Select(one => MonitorHealth.Of(one.Monitor.Name, one.Verdict))],
            Generator = turbine.Detail<GeneratorHealth>(),
            PowerCurve = turbine.Detail<PowerCurveHealth>(),
            Classes = turbine.Classes,
            Availability = Availability.Of(
                turbine.Twin.Account, turbine.Standing.Watch.Borrowed.Account, turbine.Twin.LearnedCurve(), intervals),
            Vibration = turbine.Detail<ImmutableArray<VibrationTrend>>(),
            Blade = ComponentLife.Of(turbine, Component.Blade),
            Tower = ComponentLife.Of(turbine, Component.Tower),
            Drivetrain = ComponentLife.Of(turbine, Component.Gearbox),
            Transients = turbine.Life is null ? null : turbine.Twin.Ledger.Transients,
            Controller = turbine.Brief.Controllers.Latest().Controller,
            ReferenceKw = turbine.ReferenceKw,
        };
    }

    private static TurbineHealth WithStatus(TurbineHealth health, TurbineSnapshot turbine)
    {
        var alarms = health.Alarms.Where(alarm => alarm.ClearedAt is null)
            .Select(alarm => $"{alarm.Kind.Kebab()} alarm since {alarm.RaisedAt.Day().Iso()}")
            .Distinct()
            .ToList();
        List<string> reasons = [.. alarms, .. Warnings(health, turbine), .. health.Quality.Warnings(health.Last)];
        if (reasons.Count > 0)
        {
            var status = alarms.Count > 0 ? HealthStatus.Alarm : HealthStatus.Warning;
            return health with { Status = status, StatusReason = string.Join("; ", reasons) };
        }

        // A sound recording of some minutes does not vouch for a turbine, so only the daily monitors count.
        return turbine.Verdicts.Any(one => one.Monitor is DailyMonitor && one.Verdict.IsJudged)
            ? health
            : health with { Status = HealthStatus.Unknown, StatusReason = "no monitor can judge it yet" };
    }

    private static IEnumerable<string> Warnings(TurbineHealth health, TurbineSnapshot turbine)
    {
        if (turbine.StoppedSince is { } since)
        {
            yield return $"out of service since {since.Day().Iso()}; {Mends.RecordStart} returns it";
        }

        foreach (var warning in turbine.Verdicts.Select(one => one.Verdict.Warning).OfType<string>())
        {
            yield return warning;
        }

        foreach (var warning in LifeNotices.Warnings(turbine))
        {
            yield return warning;
        }

        var lastPower = turbine.Twin.Totals.LastPower ?? health.First;
        if (turbine.Standing.FarmLast > lastPower.AddDays(SilentDays))
        {
            yield return $"no power values since {lastPower.Day().Iso()}";
        }
    }
}
