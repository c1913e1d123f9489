using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;

namespace FarmTwin.Cli.Output;

/// <summary>One turbine's health for people, with the evidence behind it.</summary>
internal static class TurbineView
{
    private const int TrendRows = 13;
    private const string Signed = "+0.000;-0.000;0.000";

    public static void Show(Terminal terminal, FarmHealth farm)
    {
        HealthView.Show(terminal, farm with { Notices = [] });
        foreach (var turbine in farm.Turbines)
        {
            ShowMonitors(terminal, turbine.Monitors);
            ShowVote(terminal, turbine.Generator);
            ShowCurves(terminal, turbine.PowerCurve);
            ShowTrend(terminal, turbine.Days ?? []);
            OperationView.ShowThresholds(terminal, turbine.Classes);
            OperationView.ShowVibration(terminal, turbine);
            LifeView.ShowModels(terminal, turbine);
            terminal.Line($"Controller: {turbine.Controller}");
            if (turbine.ReferenceKw is { } referenceKw)
            {
                terminal.Line($"Power reference: {referenceKw:N0} kW");
            }
        }

        terminal.Notice(farm.Notices);
    }

    private static void ShowMonitors(Terminal terminal, ImmutableArray<MonitorHealth> monitors) => terminal.Table(
        monitors,
        new("Monitor", monitor => monitor.Name),
        new("Status", monitor => monitor.Status.Kebab()),
        new("Figures", monitor => string.Join('\n', monitor.Figures.Select(Describe))),
        new("", monitor => monitor.Reason ?? ""));

    private static string Describe(MonitorFigure figure) => $"{figure.Name}: {figure.Value:0.##} {figure.Unit}".Trim();

    private static void ShowVote(Terminal terminal, GeneratorHealth generator)
    {
        if (generator is { VotedOn: { } day, Benchmarks.IsEmpty: false })
        {
            terminal.Line(
                $"Generator against its benchmark turbines on {day.Iso()} (fit error {generator.FitErrorK:F2} K)");
            terminal.Table(
                generator.Benchmarks,
                new("Benchmark", benchmark => benchmark.Id),
                new("I0 K", benchmark => benchmark.I0K, Signed),
                new("I1(jω)", benchmark => benchmark.I1, Signed),
                new("I2(0)", benchmark => benchmark.I2Steady, Signed),
                new("I2(j2ω)", benchmark => benchmark.I2Doubled, Signed));
        }
    }

    private static void ShowCurves(Terminal terminal, PowerCurveHealth curve)
    {
        if (curve.LearnedOn is { } day)
        {
            terminal.Line(
                $"Power curves learned on {day.Iso()}, for {curve.Curve[0].WindMs:F1}–{curve.Curve[^1].WindMs:F1} m/s");
            terminal.Table(
                curve.Fits,
                new("Model", fit => fit.Model.Kebab()),
                new("Degree", fit => fit.Degree, "0"),
                new("RMS error kW", fit => fit.RmsErrorKw, "F1"));
        }
    }

    private static void ShowTrend(Terminal terminal, ImmutableArray<TurbineDay> days)
    {
        var judged = days.Where(day => (day.GeneratorRiseK ?? day.YieldRatio) is not null).ToList();
        if (judged.Count > 0)
        {
            terminal.Line("The turbine's own trend");
            terminal.Table(
                judged.Chunk(Math.Max(7, (judged.Count + TrendRows - 1) / TrendRows)),
                new("From", stretch => stretch[0].Day.Iso()),
                new("Generator rise K", stretch => stretch.Average(day => day.GeneratorRiseK), "F1"),
                new("Energy over own curve", stretch => stretch.Average(day => day.YieldRatio), "F3"));
        }
    }
}
