using FarmTwin.Core;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Writes records as CSV that imports again unchanged.</summary>
internal static class ScadaWriter
{
    /// <param name="classes">Adds each record's operating class.</param>
    public static void Write(
        TextWriter text,
        IEnumerable<(string Turbine, IEnumerable<ScadaRecord> Records)> turbines,
        ChannelSet channels,
        bool withHeader = true,
        OperatingClasses? classes = null)
    {
        var columns = ChannelSet.AllChannels.Where(channels.Contains)
            .Select(
                channel => (channel, $"{channel.Kebab()} ({Unit.Of(ChannelSpec.Of(channel).Quantity).First().Name})"))
            .ToList();
        using var writer = CsvOutput.Open(text, withHeader);
        foreach (var (turbine, records) in turbines)
        {
            foreach (var (start, readings) in records)
            {
                using var row = writer.NewRow();
                row[ScadaOptions.TimeField].Set($"{start:s}Z");
                row[ScadaOptions.TurbineField].Set(CsvOutput.Inert(turbine));
                foreach (var (channel, name) in columns)
                {
                    row[name].Set($"{(float?)readings[channel]}");
                }

                if (classes is not null)
                {
                    row["class"].Set($"{classes.ClassOf(OperatingCell.Of(readings))}");
                }
            }
        }
    }
}
