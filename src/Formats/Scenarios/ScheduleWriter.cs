using FarmTwin.Core.Scheduling;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A schedule as CSV, with a row for each step and turbine.</summary>
internal static class ScheduleWriter
{
    public static void Write(TextWriter text, Schedule schedule)
    {
        using var writer = CsvOutput.Open(text);
        foreach (var step in schedule.Steps)
        {
            foreach (var turbine in step.Turbines)
            {
                using var row = writer.NewRow();
                row["validFrom"].Set($"{step.Time:s}Z");
                row["validUntil"].Set($"{step.ValidUntil:s}Z");
                row["turbine"].Set(CsvOutput.Inert(turbine.Id));
                row["availableKw"].Format(turbine.AvailableKw);
                row["referenceKw"].Format(turbine.ReferenceKw);
            }
        }
    }
}
