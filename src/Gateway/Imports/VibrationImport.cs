using FarmTwin.Core;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Imports;

/// <summary>What a twin made of a vibration recording.</summary>
/// <param name="Figures">Null for a recording that was skipped.</param>
/// <param name="Trend">Of its class, with this recording.</param>
internal sealed record VibrationReceipt(
    string Turbine, DateTime At, OperatingClass Class, VibrationFigures? Figures, VibrationTrend? Trend,
    string Verdict);

/// <summary>Classes a recording by the turbine's operating data, and analyses it if that is worth it.</summary>
internal static class VibrationImport
{
    public static async Task<VibrationReceipt> Handle(
        NamedFarm farm,
        string turbine,
        string? start,
        [AsParameters] VibrationFile format,
        HttpRequest request,
        HealthCache cache)
    {
        var given = start is null ? (DateTime?)null : WrittenTime.ParseIso(start, "`start`");
        var (recording, analyse) = format.Read((await Upload.ReceiveOne(request, "recording")).File);
        var at = DataTime.Checked(
            given ?? recording.Start
                ?? throw new InvalidInputException("Give `start`: the date and time of the first sample."),
            "The start");
        InvalidInputException.ThrowIfOutside(recording.DurationSeconds, 0, 86_400, "The recording's seconds");
        await farm.AwaitFold();
        await cache.Turbine(farm, turbine);
        var found = await farm.TurbineWork(turbine).GetClass(at.AddSeconds(recording.DurationSeconds / 2));
        if (found > OperatingClass.III)
        {
            return new(turbine, at, found, null, null, "skipped, since the turbine was not producing");
        }

        var figures = analyse().Figures;
        var stage = format.Stage().ToString();
        await farm.Intake.KeepVibration(turbine, new(at, stage, found, figures.Fm0, figures.Seconds));
        var trend = (await farm.Turbine(turbine).GetHealth()).Vibration
            .FirstOrDefault(one => (one.Stage, one.Class) == (stage, found));
        return new(turbine, at, found, figures, trend, trend switch
        {
            null => "kept with the gearbox that has since been replaced",
            { Reason: { } reason } => $"kept; {reason}",
            _ when figures.Seconds < trend.LeastSeconds =>
                $"kept; too short to count, as its class's limit holds from {trend.LeastSeconds} s",
            _ => $"{(figures.Fm0 > trend.LimitFm0 ? "beyond" : "within")} its class's limit of {trend.LimitFm0:F2}",
        });
    }
}
