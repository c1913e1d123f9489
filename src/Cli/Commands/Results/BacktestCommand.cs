using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Scada;

namespace FarmTwin.Cli.Commands.Results;

internal static class BacktestCommand
{
    private const string Signed = "+0.0;-0.0;0.0";

    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var split = Flags.Text("--split", "DATE", "The first day to predict [every other week is predicted].");
        var command = new Command("backtest", "Calibrate a farm on some days, and see how it predicts the others.")
        {
            farm, split,
        };
        command.SetAction(async (call, cancel) =>
        {
            await using var twin = await tool.Connect(call, cancel);
            var route = TwinClient.Route(call.GetRequiredValue(farm), "backtest", ("split", call.GetValue(split)));
            tool.Show<BacktestReport>(call, await twin.Get(route, cancel), Show);
        });
        return command;
    }

    private static void Show(Terminal terminal, BacktestReport report)
    {
        terminal.Line($"{report.Farm}: calibrated on {report.CalibrationDays:N0} days, and predicting "
            + $"{report.PredictedDays:N0} {(report.Split is { } day ? $"from {day.Iso()}" : "in every other week")}.");
        terminal.Table(
            report.Turbines,
            new("Turbine", turbine => turbine.Id),
            new("Measured\nMWh", turbine => turbine.MeasuredMwh, "N1"),
            new("Modelled\nMWh", turbine => turbine.ModelledMwh, "N1"),
            new("Error\n%", turbine => turbine.ErrorPercent, Signed),
            new("Outages\nhours", turbine => turbine.OutageHours, "N0"),
            new("Error with\noutages %", turbine => turbine.ErrorWithOutagesPercent, Signed),
            new("Availability\n%", turbine => 100 * turbine.Availability, "F1"),
            new("Speed-up\n%", turbine => 100 * (turbine.SpeedUp - 1), Signed),
            new("Vane\noffset °", turbine => turbine.VaneOffsetDeg, Signed));
        if (report.EnergyErrorPercent is { } error)
        {
            terminal.Line($"The farm's energy is off by {error:+0.0;-0.0;0.0} % between outages, and by "
                + $"{report.ErrorWithOutagesPercent:+0.0;-0.0;0.0} % if they are left to its availability.");
        }

        if (report.WakePatternRms is { } rms)
        {
            terminal.Line($"The wake pattern is off by {rms:F3} RMS, and {report.NoWakePatternRms:F3} with no wakes.");
        }

        terminal.Line($"The north offset is {(report.NorthOffsetDeg is { } offset ? $"{offset:F1}°" : "unknown")}, and "
            + $"directions scatter by {report.DirectionScatterDeg}°.");
        terminal.Notice(report.Notices);
    }
}
