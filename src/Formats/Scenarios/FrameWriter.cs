using FarmTwin.Core.Simulation;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A second of a simulation as a row of CSV.</summary>
internal static class FrameWriter
{
    public static void Write(TextWriter text, LiveFrame frame)
    {
        using var writer = CsvOutput.Open(text, withHeader: frame.Seconds == 1);
        using var row = writer.NewRow();
        row["seconds"].Format(frame.Seconds);
        row["demandKw"].Format(frame.DemandKw);
        row["powerKw"].Format(frame.PowerKw);
        row["availableKw"].Format(frame.AvailableKw);
        foreach (var turbine in frame.Turbines)
        {
            row[CsvOutput.Inert($"inflowMs {turbine.Id}")].Format(turbine.InflowMs);
            row[CsvOutput.Inert($"referenceKw {turbine.Id}")].Format(turbine.ReferenceKw);
            row[CsvOutput.Inert($"powerKw {turbine.Id}")].Format(turbine.PowerKw);
        }
    }
}
