using FarmTwin.Core.Numerics;
using FarmTwin.Core.Vibration;
using FarmTwin.Gateway.Imports;

namespace FarmTwin.Cli.Output;

/// <param name="Homogeneity">Of the recordings; null for a single one.</param>
/// <param name="Separation">Of their FM0 from that of the second set; null without one.</param>
internal sealed record VibrationReport(
    string Stage,
    ImmutableArray<VibrationFigures> Recordings,
    double? Homogeneity,
    ImmutableArray<VibrationFigures> Against,
    double? Separation)
{
    public static VibrationReport Of(
        PlanetaryStage stage, List<VibrationAnalysis> first, List<VibrationAnalysis> second)
    {
        static List<double> Fm0(List<VibrationAnalysis> set) => set.ConvertAll(one => one.Figures.Fm0);
        return new(
            stage.ToString(),
            [.. first.Select(one => one.Figures)],
            VibrationAnalysis.Homogeneity(first)?.Places(4),
            [.. second.Select(one => one.Figures)],
            second.Count > 0 ? VibrationAnalysis.Separation(Fm0(first), Fm0(second)).Places(4) : null);
    }
}

internal sealed record VibrationReceipts(ImmutableArray<VibrationReceipt> Recordings);

/// <summary>Vibration figures for people.</summary>
internal static class VibrationView
{
    public static void Show(Terminal terminal, VibrationReport report)
    {
        terminal.Line($"Stage {report.Stage}. Figures are of the planet with the highest FM0.");
        terminal.Table(
            report.Recordings.Concat(report.Against),
            new("File", one => one.File),
            new("Seconds", one => one.Seconds, "F1"),
            new("Carrier\nrpm", one => one.CarrierRpm, "F2"),
            new("Mesh\nHz", one => one.MeshHz, "F2"),
            new("Peak to\npeak", one => one.PeakToPeak, "G3"),
            new("Mesh harmonics", one => string.Join(' ', one.MeshAmplitudes.Select(amplitude => $"{amplitude:G2}"))),
            new("FM0", one => one.Fm0, "F3"),
            new("Of each planet", one => string.Join(' ', one.PlanetFm0.Select(fm0 => $"{fm0:F2}"))));
        if (report.Homogeneity is { } homogeneity)
        {
            terminal.Line($"Homogeneity of the first {report.Recordings.Length}: {homogeneity:F3}");
        }

        if (report.Separation is { } separation)
        {
            terminal.Line($"Probability of separation from the other {report.Against.Length}: {separation:F3}");
        }
    }

    public static void Show(Terminal terminal, VibrationReceipts receipts) => terminal.Table(
        receipts.Recordings,
        new("Turbine", one => one.Turbine),
        new("At (UTC)", one => $"{one.At:yyyy-MM-dd HH:mm:ss}"),
        new("Class", one => $"{one.Class}"),
        new("FM0", one => one.Figures?.Fm0, "F3"),
        new("Verdict", one => one.Verdict));
}
