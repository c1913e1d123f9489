using FarmTwin.Core;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Imports;

namespace FarmTwin.Cli.Output;

/// <summary>An import's summary for people. Files that were mapped alike are shown together.</summary>
internal static class ImportView
{
    public static void Show(Terminal terminal, ImportSummary summary)
    {
        var alike = summary.Files.GroupBy(
            file => string.Join('\n', file.Columns.Select(c => (c.Channel, c.Column, c.Unit))));
        foreach (var files in alike)
        {
            ShowFiles(terminal, [.. files]);
        }

        if (!summary.Turbines.IsEmpty)
        {
            terminal.Table(
                summary.Turbines,
                new("Turbine", turbine => turbine.Id),
                new("First (UTC)", turbine => $"{turbine.First:yyyy-MM-dd HH:mm}"),
                new("Last (UTC)", turbine => $"{turbine.Last:yyyy-MM-dd HH:mm}"),
                new("New\nrecords", turbine => turbine.Added, "N0"),
                new("Repeated", turbine => turbine.Repeated, "N0"),
                new("Replaced", turbine => turbine.Replaced, "N0"),
                new("Completed", turbine => turbine.Completed, "N0"),
                new("Rated\nkW", turbine => turbine.RatedPowerKw, "N0"),
                new("Rotor\nm", turbine => turbine.RotorDiameterM, "0.#"),
                new("In service", turbine => $"{turbine.CommissionedAt:yyyy-MM-dd}"));
        }

        if (!summary.Logs.IsEmpty)
        {
            terminal.Table(
                summary.Logs,
                new("Log of", log => log.Id),
                new("First (UTC)", log => $"{log.First:yyyy-MM-dd HH:mm}"),
                new("Last (UTC)", log => $"{log.Last:yyyy-MM-dd HH:mm}"),
                new("New\nrows", log => log.Added, "N0"),
                new("Repeated", log => log.Repeated, "N0"),
                new("Replaced", log => log.Replaced, "N0"),
                new("Completed", log => log.Completed, "N0"),
                new("Stops and\ncurtailments", log => log.Stops, "N0"));
        }

        terminal.Line(summary.DryRun
            ? "Dry run: nothing was stored."
            : $"Stored in farm {summary.Farm}, as import {summary.Import}.");
        terminal.Notice(summary.Notices);
    }

    private static void ShowSignals(Terminal terminal, List<FileReport> files)
    {
        var kept = files.SelectMany(file => file.Signals).GroupBy(signal => signal.Name).ToList();
        if (kept.Count > 0)
        {
            terminal.Line($"Kept as signals: {Names.List(kept.Select(signal => signal.Key))}.");
        }

        var unread = kept.Select(signal => (signal.Key, Values: signal.Sum(one => one.UnreadValues)))
            .Where(signal => signal.Values > 0)
            .Select(signal => $"{signal.Values:N0} in {signal.Key}");
        if (Names.List(unread) is { Length: > 0 } counts)
        {
            terminal.Line($"Missing, as text or a marker such as -999: {counts}.");
        }

        // A column that is empty in one file may have values in another.
        foreach (var reason in files.SelectMany(file => file.LeftOut).GroupBy(group => group.Reason))
        {
            var columns = reason.SelectMany(group => group.Columns).Except(kept.Select(signal => signal.Key));
            if (Names.List(columns, most: 6) is { Length: > 0 } names)
            {
                terminal.Line($"Left out {names}: {reason.Key}.");
            }
        }
    }

    private static void ShowFiles(Terminal terminal, List<FileReport> files)
    {
        string In(FileReport file) => files.Count > 1 ? $" of {file.File}" : "";

        terminal.Line($"{files.Sum(file => file.Rows):N0} rows from "
            + (files.Count == 1 ? files[0].File : $"{files.Count} files, starting with {files[0].File}"));
        terminal.Table(
            files[0].Columns.Select((column, index) => (column, All: files.ConvertAll(file => file.Columns[index]))),
            new("Channel", row => row.column.Channel),
            new("Column", row => row.column.Column),
            new("Unit", row => row.column.Unit + (row.column.UnitAssumed ? " (assumed)" : "")),
            new("Blank", row => row.All.Sum(column => column.BlankValues), "#,#;;''"),
            new("Impossible", row => row.All.Sum(column => column.ImpossibleValues), "#,#;;''"),
            new("", row => row.All.Zip(files)
                .Where(pair => pair.First.FirstImpossible is not null)
                .Select(pair => $"first {pair.First.FirstImpossible}{In(pair.Second)}")
                .FirstOrDefault("")));

        ShowSignals(terminal, files);
        foreach (var assumption in files.SelectMany(file => file.Assumed).Distinct())
        {
            var names = files.Where(file => file.Assumed.Contains(assumption)).Select(file => file.File).ToList();
            var which = names.Count < files.Count ? $" ({Names.List(names, most: 3)})" : "";
            terminal.Line($"Assumed: {assumption}{which}");
        }

        var drops = files.SelectMany(file => file.Dropped, (file, dropped) => (File: file, Dropped: dropped));
        foreach (var reason in drops.GroupBy(drop => drop.Dropped.Reason))
        {
            var (file, first) = reason.First();
            var count = reason.Sum(drop => drop.Dropped.Rows);
            var where = first.FirstLine is { } line ? $", first on line {line}{In(file)}" : "";
            terminal.Line($"Dropped {count:N0} {(count == 1 ? "row" : "rows")}{where}: {reason.Key}.");
        }
    }
}
