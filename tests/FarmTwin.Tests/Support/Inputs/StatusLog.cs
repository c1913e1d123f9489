using System.Globalization;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using nietras.SeparatedValues;

namespace FarmTwin.Tests.Support;

/// <summary>The stops of a Greenbyte status log, minute by minute.</summary>
internal sealed class StatusLog
{
    private readonly Dictionary<DateTime, string> _stopped = [];

    public StatusLog(string path)
    {
        using var rows = Sep.New(',').Reader(options => options with { Unescape = true })
            .FromText(string.Join('\n', File.ReadLines(path).Where(line => !line.StartsWith('#'))));
        foreach (var row in rows)
        {
            if (row["Status"].Span is "Stop" && row["Timestamp end"].Span is not "-")
            {
                var from = Time(row["Timestamp start"].ToString());
                var to = Time(row["Timestamp end"].ToString());
                for (var minute = from.AddSeconds((90 - from.Second) % 60); minute < to; minute = minute.AddMinutes(1))
                {
                    _stopped[minute] = row["IEC category"].ToString();
                }
            }
        }
    }

    /// <summary>The hours under a stop in these records, by the log's IEC category.</summary>
    public Dictionary<string, double> Hours(ScadaRecord[] records) => Minutes(records)
        .CountBy(minute => minute.Category)
        .ToDictionary(category => category.Key, category => category.Value / 60.0);

    public double ShareInIdleClasses(ScadaRecord[] records, OperatingClasses classes) => Minutes(records)
        .Average(minute => classes.ClassOf(OperatingCell.Of(minute.Readings)) >= OperatingClass.IV ? 1.0 : 0);

    private static DateTime Time(string text) =>
        DateTime.Parse(
            text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal);

    private IEnumerable<(Readings Readings, string Category)> Minutes(ScadaRecord[] records) =>
        from record in records
        from minute in Enumerable.Range(0, 10)
        let category = _stopped.GetValueOrDefault(record.Start.AddMinutes(minute + 0.5))
        where category is not null
        select (record.Readings, category);
}
