using FarmTwin.Core.Experiments.Fdi;

namespace FarmTwin.Cli.Output;

/// <summary>A fault-diagnosis benchmark's result for people.</summary>
internal static class FdiView
{
    public static void Show(Terminal terminal, FdiReport report)
    {
        terminal.Line($"Suite {report.Suite}, {report.Runs} runs. Delays are in samples of {report.SampleSeconds} s.");
        terminal.Table(
            report.Faults,
            new("Fault", fault => $"{fault.Id,2} {fault.Name}"),
            new("Required\nunder", fault => fault.RequiredSamples, "N0"),
            new("Published", fault => fault.PublishedSamples, "N0"),
            new("Noise\nbound", fault => fault.BoundSamples, "N0"),
            new("Median", fault => fault.MedianDelaySamples, "#,0.#"),
            new("Worst", fault => fault.WorstDelaySamples, "N0"),
            new("Detected\nruns", fault => fault.DetectedRuns, "N0"),
            new("Isolated\nruns", fault => fault.IsolatedRuns, "N0"),
            new("Estimate", fault => fault.Estimate ?? Column<FaultScore>.Unknown));
        terminal.Line(report.SamplesBetweenFalseAlarms is { } between
            ? $"{report.FalseAlarms} false detections, one in {between:N0} samples. One in 100,000 is allowed."
            : $"No false detection in {report.Samples:N0} samples.");
        if (report.PitchTest is { } test)
        {
            terminal.Line($"The test signal of {test.AmplitudeDeg}° changes the energy by "
                + $"{test.EnergyChangePercent:+0.00;-0.00} %, and the mean pitch rate from "
                + $"{test.PitchRateWithoutDegS} to {test.PitchRateDegS} °/s.");
        }

        if (report.Faults[0].PublishedScheme is not null)
        {
            ShowPublishedScheme(terminal, report);
        }
    }

    private static void ShowPublishedScheme(Terminal terminal, FdiReport report)
    {
        terminal.Line();
        terminal.Line("By the thesis's 17 relations alone:");
        terminal.Table(
            report.Faults.Select(fault => (fault.Id, Score: fault.PublishedScheme!)),
            new("Fault", row => row.Id, "N0"),
            new("Detected\nruns", row => row.Score.DetectedRuns, "N0"),
            new("Median", row => row.Score.MedianDelaySamples, "#,0.#"),
            new("Isolated\nby columns", row => row.Score.IsolatedByColumnsRuns, "N0"),
            new("Isolated\nby rows", row => row.Score.IsolatedByRowsRuns, "N0"),
            new("Violated", row => string.Join(' ', row.Score.Relations)));
        terminal.Notice("The published delays were measured on FAST. A reduced model is an easier test.");
    }
}
