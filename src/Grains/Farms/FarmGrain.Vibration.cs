using FarmTwin.Core;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// A farm's vibration recordings. They are analysed before they come here, and only the figure is kept.
/// </summary>
internal sealed partial class FarmGrain
{
    public async Task<OperatingClass> GetClass(string turbineId, DateTime at)
    {
        var classes = (await RequireRecords(turbineId)).Classes;
        var parts = (await History.Records(turbineId).Read(at.Day(), at.Day())).SelectMany(day => day.Value);
        var readings = parts.FirstOrDefault(part => part.Start <= at && at < part.End).Readings;
        return classes.ClassOf(OperatingCell.Of(readings)) ?? throw new InvalidInputException(classes.Speed is null
            ? $"The recording cannot be classed: {classes.Reason}."
            : $"Turbine '{turbineId}' has no power and speed at {at:s}Z. Check `start`, or import its SCADA first.");
    }

    public async Task NoteVibration(string turbineId, VibrationReading reading)
    {
        var stored = History.Vibration(turbineId);
        var day = reading.At.Day();
        var others = (await stored.Read(day, day)).SelectMany(entry => entry.Value)
            .Where(other => (other.At, other.Stage) != (reading.At, reading.Stage));
        Forget();
        await History.Write(stored.Put(day, [.. others, reading]));
    }
}
