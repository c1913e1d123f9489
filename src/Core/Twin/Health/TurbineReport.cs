using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitoring;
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
        [
            SlowRows(turbine.Twin.Totals),
            .. LifeNotices.Of(turbine),
            .. turbine.Verdicts.SelectMany(one => one.Verdict.Notices),
        ]);

    private static string? SlowRows(RecordTotals totals) => totals switch
    {
        { CoarseRecords: > 0 } => "rows of over an hour give only energy and temperatures. Everything else needs finer "
            + "rows, and counts their time as without records.",
        { SlowRecords: > 0 } => "rows slower than ten minutes hide gusts and short stops, so life and losses are "
            + "rougher. The generator vote needs finer rows, and leaves them out.",
        _ => null,
    };

    private static TurbineHealth Figures(TurbineSnapshot turbine)
    {
        var totals = turbine.Twin.Totals;

        // Its time runs on to the farm's last record, so that a turbine that has fallen silent is short of data.
        var last = new[] { turbine.Standing.FarmLast, totals.Last }.Max();
        var intervals = (last - totals.First)!.Value / ScadaRecord.Duration + 1;
        var lost = Availability.Of(
            turbine.Twin.Accounts, turbine.Standing.Watch.Borrowed.Accounts, totals.PowerSumKw, intervals);
        var finer = totals.LackOfFineRows();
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
            Classes = finer is null ? turbine.Classes : turbine.Classes with { Reason = $"telling classes {finer}" },
            Availability = finer is null ? lost : lost with { Reason = $"lost energy {finer}" },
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
            .Select(alarm => $"{Named(alarm)} alarm since {alarm.RaisedAt.Day().Iso()}")
            .Distinct()
            .ToList();
        List<string> reasons = [.. alarms, .. Warnings(health, turbine), .. health.Quality.Warnings(health.Last)];
        if (reasons.Count > 0)
        {
            var status = alarms.Count > 0 ? HealthStatus.Alarm : HealthStatus.Warning;
            return health with { Status = status, StatusReason = string.Join("; ", reasons) };
        }

        return turbine.Verdicts.Any(one => one.Monitor.Vouches && one.Verdict.IsJudged)
            ? health
            : health with { Status = HealthStatus.Unknown, StatusReason = "no monitor can judge it yet" };
    }

    private static string Named(Alarm alarm) => alarm.Kind == AlarmKind.Temperature
        ? $"{alarm.Component?.Kebab()} temperature"
        : alarm.Kind.Kebab();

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
