using System.CommandLine;
using System.Text.Json;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Production;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Api;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Cli.Commands.Results;

internal static class ExportCommand
{
    private enum Subject
    {
        Records,
        Turbines,
        Alarms,
        Dispatch,
        Production,
        Stops,
    }

    public static Command Create(Tool tool)
    {
        var farm = Flags.Optional("FARM", "The farm.");
        var turbine = Flags.Optional("TURBINE", "One turbine's records.");
        var table = Flags.Choice<Subject>(
            "--table", "Its records, each turbine's health or production, its alarms, stops or dispatch [records].");
        var study = Flags.Text("--study", "ID", "A finished study's result, in place of a farm.");
        var period = new PeriodFlags(usual: "all");
        var by = Flags.Choice<PeriodStep>("--by", "For production, a row for each turbine and each of these.");
        var signal = Flags.Repeated("--signal", "NAME", "Adds a signal that 'farmtwin signals' lists, or 'all'.");
        var output = Flags.Text("--out", "FILE", "The CSV file to write.", required: true);
        var command = new Command("export", "Write records or results as CSV.")
        {
            farm, turbine, table, study, by, signal, output,
        };
        period.AddTo(command);
        command.SetAction(async (call, cancel) =>
        {
            var when = period.Query(call);
            (string, object?) own = ("turbine", call.GetValue(turbine));
            (string, object?)[] signals = [.. (call.GetValue(signal) ?? []).Select(name => ("signal", (object?)name))];
            var subject = call.GetValue(table) ?? Subject.Records;
            var isOfFarm = call.GetValue(farm) is not null;
            Refuse(signals is not [] && !(isOfFarm && subject == Subject.Records), "--signal is for a farm's records.");
            Refuse(call.GetValue(by) is not null && subject != Subject.Production, "--by is for --table production.");
            Refuse(
                own.Item2 is not null && subject is not (Subject.Records or Subject.Production or Subject.Stops),
                "A turbine is for a farm's records, production and stops.");
            Refuse(
                when.Any(part => part.Value is not null) && (!isOfFarm || subject == Subject.Dispatch),
                "--from, --to and --period are for a farm's records and tables, and not for its dispatch.");

            // The list, if the route answers with JSON.
            var (route, list) = (call.GetValue(farm), call.GetValue(study), call.GetValue(table)) switch
            {
                ({ } name, null, null or Subject.Records) =>
                    (TwinClient.Route(name, "records.csv", [own, .. when, .. signals]), null),
                ({ } name, null, Subject.Turbines) => (
                    TwinClient.WithQuery(
                        "turbines", [("farm", name), ("sort", "name"), ("limit", Layout.MostTurbines), .. when]),
                    "turbines"),
                ({ } name, null, Subject.Alarms) =>
                    (TwinClient.WithQuery("alarms", [("farm", name), .. when]), "alarms"),
                ({ } name, null, Subject.Production) =>
                    (TwinClient.Route(
                        name, "production", [own, ("by", call.GetValue(by)?.Kebab()), .. when]), "periods"),
                ({ } name, null, Subject.Stops) =>
                    (TwinClient.Route(name, "stops", [own, ("limit", ProductionRoutes.MostStops), .. when]), "stops"),
                ({ } name, null, Subject.Dispatch) => (TwinClient.Route(name, "dispatch"), "turbines"),
                (null, { } id, null) => ($"{TwinClient.StudyRoute(id)}/result.csv", (string?)null),
                _ => throw new InvalidInputException(
                    "Give a farm, or --study alone with an id from 'farmtwin study --list'."),
            };
            await using var twin = await tool.Connect(call, cancel);
            var path = call.GetRequiredValue(output);
            var rows = list is null
                ? Math.Max(0, await twin.Download(route, path, cancel) - 1)
                : Write(RowsOf(await twin.Get(route, cancel), list, tool.Terminal), path);
            tool.Show<Written>(call, Terminal.Document(new Written(path, rows)), Written.Show);
        });
        return command;
    }

    private static void Refuse(bool isWrong, string why)
    {
        if (isWrong)
        {
            throw new InvalidInputException(why);
        }
    }

    private static JsonElement RowsOf(JsonElement document, string list, Terminal terminal)
    {
        var rows = document.GetProperty(list);
        if (document.TryGetProperty("total", out var total) && total.GetInt32() > rows.GetArrayLength())
        {
            terminal.Notice($"These are the largest of {total.GetInt32():N0}. Export shorter periods for all.");
        }

        return list == "periods" ? Flattened(TwinClient.As<ProductionReport>(document)) : rows;
    }

    /// <summary>A row for each period and turbine, with two columns for each cause that any of them has.</summary>
    private static JsonElement Flattened(ProductionReport report)
    {
        var categories = (report.Whole?.Total.Causes ?? []).Select(cause => cause.Category).Order().ToList();
        return Terminal.Document(
            from period in report.Periods
            from row in period.Turbines
            select new
            {
                Period = period.Label,
                period.From,
                period.To,
                row.Id,
                row.EnergyMwh,
                row.CapacityFactor,
                row.MeanWindMs,
                Availability = row.ToAvailability(),
                Causes = categories.ToDictionary(Names.Kebab, category =>
                    row.Causes.Where(cause => cause.Category == category)
                        .Select(cause => new { cause.Hours, cause.LostMwh })
                        .FirstOrDefault(new { Hours = 0.0, LostMwh = row.StopsMwh * 0 })),
            });
    }

    private static int Write(JsonElement rows, string path)
    {
        using var text = LocalFiles.Create(path);
        CsvOutput.Write(text, Wording.Of(rows));
        return rows.GetArrayLength();
    }
}
