using FarmTwin.Core;
using FarmTwin.Core.Fatigue;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Series;

/// <summary>Reads one channel of a recording. Without a time column, samples are a second apart.</summary>
internal static class SeriesReader
{
    /// <summary>Keeps a tenth power of any range finite. Real loads in newton-metres stay below 10¹⁰.</summary>
    private const double LargestLoad = 1e14;

    public static LoadSeries Read(InputFile file, string channel, double? fromSeconds) => file.Read(tables =>
    {
        bool IsChannel(ColumnName name) =>
            name.Text.Split('(', '[')[0].Trim().Equals(channel, StringComparison.OrdinalIgnoreCase)
                || name.Text == channel;

        var table = tables[0];
        var header = table.FindHeader(names => names.Any(IsChannel) ? 1 : 0)
            ?? throw new InvalidInputException("there is no header row that names the columns.");
        var columns = header.Columns.Index().ToList();
        if (columns.FindAll(column => IsChannel(column.Item)) is not [var (load, _)])
        {
            throw new InvalidInputException($"--channel: '{channel}' is not one of its columns: {header.Listing()}.");
        }

        var time = columns.FindIndex(
            column => column.Item.Words is ["time" or "t" or "seconds", ..] and not [_, _, _, ..]);
        var samples = Samples(table, header, time, load).Where(sample => !(sample.Seconds < fromSeconds)).ToList();
        if (samples.Count == 0 && fromSeconds > 0)
        {
            throw new InvalidInputException($"the series ends before --from {fromSeconds}.");
        }

        var seconds = time < 0 || samples.Count == 0 ? samples.Count : samples[^1].Seconds - samples[0].Seconds;
        return new LoadSeries(header.Columns[load].Text, seconds, samples.ConvertAll(sample => sample.Load));
    });

    private static IEnumerable<(double Seconds, double Load)> Samples(Table table, Header header, int time, int load)
    {
        var numbers = NumberStyle.Survey(table, header, time < 0 ? [load] : [time, load]);
        using var rows = table.Below(header);
        double Number(int column) => numbers.Parse(rows[column]) is { } value && Math.Abs(value) <= LargestLoad
            ? value
            : throw rows.Refusal($"'{rows[column]}' in column '{header.Columns[column].Text}' is not a usable number.");

        // "ms" is also a speed, and "min" a minimum, so the unit is read from the name as it stands.
        var unit = time < 0 ? "" : header.Columns[time].Text.TrimEnd(')', ']').Split('(', '[', ' ', '_')[^1];
        var secondsEach = unit switch { "ms" => 1e-3, "min" => 60, "h" => 3600, _ => 1 };
        double? previous = null;
        while (rows.MoveNext())
        {
            var isUnitRow = previous is null
                && !rows[load].ContainsAnyInRange('0', '9')
                && (rows.IsUnits() || rows[0] is "s");
            if (!rows.IsEmptyFrom(0) && !isUnitRow)
            {
                var seconds = time < 0 ? previous + 1 ?? 0 : Number(time) * secondsEach;
                previous = seconds <= previous ? throw rows.Refusal("the time does not increase.") : seconds;
                yield return (seconds, Number(load));
            }
        }
    }
}
