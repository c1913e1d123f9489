using FarmTwin.Core.Operation;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;
using nietras.SeparatedValues;

namespace FarmTwin.Formats.Scada;

/// <summary>Writes records as CSV that imports again unchanged.</summary>
internal static class ScadaWriter
{
    public static void Write(
        TextWriter text,
        IEnumerable<(string Turbine, IEnumerable<ScadaRecord> Records)> turbines,
        ChannelSet channels,
        bool withHeader = true)
    {
        using var writer = CsvOutput.Open(text, withHeader);
        var columns = Columns(channels);
        foreach (var (turbine, records) in turbines)
        {
            foreach (var record in records)
            {
                using var row = writer.NewRow();
                Fill(row, turbine, record, columns);
            }
        }
    }

    /// <summary>
    /// With each record's operating class and what was expected of it, and after that the named signals.
    /// </summary>
    public static void Write(
        TextWriter text,
        string turbine,
        RecordPage page,
        ChannelSet channels,
        OperatingClasses classes,
        Dictionary<DateTime, JudgedRecord> judgements,
        bool withHeader)
    {
        using var writer = CsvOutput.Open(text, withHeader);
        var columns = Columns(channels);
        var headers = page.SignalNames.Select(CsvOutput.Inert).ToList();
        foreach (var interval in page.Intervals)
        {
            using var row = writer.NewRow();
            var readings = interval.Readings ?? default;
            Fill(row, turbine, new(interval.Start, readings), columns);
            row[ScadaOptions.ClassColumn].Set($"{classes.ClassOf(OperatingCell.Of(readings))}");
            var (_, expectedKw, lostKw, leftOut) = judgements.GetValueOrDefault(interval.Start)
                ?? new(interval.Start, null, null, readings.PowerKw is null ? "no-power" : "unsound-power");
            foreach (var (header, cell) in ScadaOptions.JudgementColumns.Zip([$"{expectedKw}", $"{lostKw}", leftOut]))
            {
                row[header].Set(cell);
            }

            foreach (var (header, value) in headers.Zip(interval.Signals))
            {
                row[header].Set($"{(double.IsNaN(value) ? null : (double?)NamedSignal.AsWritten(value))}");
            }
        }
    }

    public static string HeaderOf(ChannelRow channel) =>
        channel.Unit is "" ? channel.Name : $"{channel.Name} ({channel.Unit})";

    private static List<(Channel Channel, string Header)> Columns(ChannelSet channels) =>
        [.. channels.Members().Select(channel => (channel, HeaderOf(channel.Row())))];

    private static void Fill(
        SepWriter.Row row, string turbine, in ScadaRecord record, List<(Channel Channel, string Header)> columns)
    {
        row[ScadaOptions.TimeField].Set($"{record.Start:s}Z");
        row[ScadaOptions.TurbineField].Set(CsvOutput.Inert(turbine));
        foreach (var (channel, header) in columns)
        {
            row[header].Set($"{(float?)record.Readings[channel]}");
        }
    }
}
