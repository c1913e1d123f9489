using FarmTwin.Core.Farms;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Core.Monitors;

/// <summary>Holds a gearbox's vibration recordings against its own first ones.</summary>
internal sealed class GearboxMonitor : TurbineMonitor
{
    public override string Name => "gearbox-vibration";

    public override ImmutableArray<Component> RestartedBy { get; } = [Component.Gearbox];

    public override MonitorVerdict Conclude(MonitorFacts turbine)
    {
        var renewals = turbine.Restarts.Where(IsRestartedBy).Select(restart => restart.At);
        var watch = new GearboxWatch(turbine.Findings.Vibration, [.. renewals]);
        var isJudged = watch.Trends.Any(trend => trend.LimitFm0 is not null);
        var whyNot = watch.Trends.FirstOrDefault()?.Reason ?? "it has been given no vibration recordings";
        return new()
        {
            IsJudged = isJudged,
            Figures =
            [
                .. watch.Trends.SelectMany(
                    trend =>
                        MonitorFigure.Of($"FM0 of the stage {trend.Stage} in class {trend.Class}", trend.LatestFm0)),
            ],
            Reason = isJudged ? null : whyNot,
            Alarms = watch.Alarms,
            Detail = watch.Trends,
        };
    }
}
