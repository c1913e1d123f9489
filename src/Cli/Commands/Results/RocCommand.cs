using System.CommandLine;
using System.Text.RegularExpressions;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Api;

namespace FarmTwin.Cli.Commands.Results;

internal static partial class RocCommand
{
    private const int CurveRows = 15;

    public static Command Create(Tool tool)
    {
        var farm = Flags.Farm();
        var faults = Flags.Repeated("--fault", "TURBINE=FROM..TO", "Days of a known generator fault, both included.");
        faults.Required = true;

        var command = new Command("roc", "Score the generator vote against known faults, to choose its threshold.")
        {
            farm, faults,
        };
        command.SetAction(async (call, cancel) =>
        {
            var request = new RocRequest([.. call.GetRequiredValue(faults).Select(ParseFault)]);
            await using var twin = await tool.Connect(call, cancel);
            var route = TwinClient.Route(call.GetRequiredValue(farm), "roc");
            tool.Show<RocReport>(call, await twin.Send(HttpMethod.Post, route, request, cancel), Show);
        });
        return command;
    }

    private static FaultPeriod ParseFault(string text)
    {
        var match = Fault().Match(text);
        DateOnly Day(string group) => WrittenTime.ParseIso(match.Groups[group].Value, "--fault").Day();

        return match.Success
            ? new(match.Groups["turbine"].Value, Day("from"), Day("to"))
            : throw new InvalidInputException($"--fault takes the form T07=2017-09-25..2017-11-18, not '{text}'.");
    }

    private static void Show(Terminal terminal, RocReport report)
    {
        terminal.Line($"Votes on {report.FaultyDays:N0} faulty and {report.NormalDays:N0} normal turbine-days; "
            + $"the area under the ROC curve is {report.AreaUnderCurve:F4}");

        // The points at which either rate has moved on by another step.
        var shown = report.Curve.DistinctBy(
            point => (int)(CurveRows / 2.0 * (point.TruePositiveRate + point.FalsePositiveRate)));
        terminal.Table(
            shown.Union([report.Current, report.Best]).OrderByDescending(point => point.ThresholdK),
            new("Threshold K", point => point.ThresholdK, "F4"),
            new("True positive rate", point => point.TruePositiveRate, "F4"),
            new("False positive rate", point => point.FalsePositiveRate, "F4"),
            new("First found", point => point.FirstDetection?.Iso() ?? ""),
            new("", point => Label(point, report)));
        terminal.Notice("To change it: farmtwin farm settings FARM thermal.thresholdK=VALUE");
    }

    private static string Label(RocPoint point, RocReport report)
    {
        if (point == report.Current)
        {
            return "current";
        }

        return point == report.Best ? "best" : "";
    }

    [GeneratedRegex(@"^(?<turbine>.+)=(?<from>[^=.]+)\.\.(?<to>[^=.]+)$")]
    private static partial Regex Fault();
}
