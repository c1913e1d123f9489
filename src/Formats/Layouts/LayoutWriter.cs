using FarmTwin.Core.Assets;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Layouts;

/// <summary>Writes an asset table as CSV that the layout reader takes.</summary>
internal static class LayoutWriter
{
    public static void Write(TextWriter text, Layout layout)
    {
        using var writer = CsvOutput.Open(text);
        var inDegrees = layout.Entries.Any(entry => entry.Asset.Position is { InDegrees: true });
        foreach (var (names, asset) in layout.Entries)
        {
            using var row = writer.NewRow();
            row["turbine"].Set(CsvOutput.Inert(names[0]));
            row[inDegrees ? "longitude" : "east (m)"].Set($"{asset.Position?.East}");
            row[inDegrees ? "latitude" : "north (m)"].Set($"{asset.Position?.North}");
            row["rated power (kW)"].Set($"{asset.RatedPowerKw}");
            row["rotor diameter (m)"].Set($"{asset.RotorDiameterM}");
            row["hub height (m)"].Set($"{asset.HubHeightM}");
            row["model"].Set(CsvOutput.Inert(asset.Model ?? ""));
            row["commissioned"].Set($"{asset.CommissionedAt:yyyy-MM-dd}");
        }
    }
}
