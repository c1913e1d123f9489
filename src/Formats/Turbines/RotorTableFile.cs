using FarmTwin.Core;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Turbines;

/// <summary>Reads ROSCO's rotor performance tables, whose parts are named by the comments above them.</summary>
internal static class RotorTableFile
{
    private const int MostEntries = 1000;

    /// <summary>A little above Betz's limit, which tables of coned rotors and coarse grids come near.</summary>
    private const double MostPower = 0.62;
    private const double LeastPeakPower = 0.2;
    private const double MostThrust = 20;

    public static PublishedRotor Read(InputFile file) => file.ReadBytes(open =>
    {
        var lines = TextEncoding.IsText(open)
            ? NumberLines.Read(open)
            : throw new InvalidInputException("this is not text. Give a rotor table in ROSCO's format.");
        List<NumberLine> Part(string title) =>
            lines.FindAll(line => line.Comment.TrimStart('#', '!', '%', ' ', '\t')
                .StartsWith(title, StringComparison.OrdinalIgnoreCase)) is [_, ..] part
                ? part
                : throw new InvalidInputException($"a ROSCO table has numbers under a comment '# {title}'.");

        var pitches = Axis(Part("Pitch"), -30, 95);
        var ratios = Axis(Part("TSR"), 0, 50);
        double[][] Matrix(string title, double most) => Rows(Part(title), ratios.Length, pitches.Length, most);
        var power = Matrix("Power", MostPower);
        var thrust = Matrix("Thrust", MostThrust);
        InvalidInputException.ThrowIfOutside(
            power.Max(row => row.Max()), LeastPeakPower, MostPower, "the highest power coefficient");

        // Torque cannot be had from power at standstill.
        var first = ratios[0] == 0 ? 1 : 0;
        return new PublishedRotor(ratios[first..], pitches, power[first..], thrust[first..]);
    });

    private static double[] Axis(List<NumberLine> part, double least, double most)
    {
        double[] values = [.. part.SelectMany(line => line.Numbers)];
        var rises = values.Zip(values.Skip(1)).All(pair => pair.First < pair.Second);
        return rises && values.Length is >= 3 and <= MostEntries && values[0] >= least && values[^1] <= most
            ? values
            : throw part[0].Refusal($"this axis takes 3 to {MostEntries} rising numbers between {least} and {most}.");
    }

    private static double[][] Rows(List<NumberLine> part, int ratios, int pitches, double most)
    {
        if (part.Find(line => line.Numbers.Length != pitches) is { } ragged)
        {
            throw ragged.Refusal($"the row has {ragged.Numbers.Length} numbers for {pitches} pitch angles.");
        }

        if (part.Find(line => line.Numbers.Any(value => value > most || value < -1000)) is { } impossible)
        {
            throw impossible.Refusal($"a coefficient here must lie between -1000 and {most}.");
        }

        return part.Count == ratios
            ? [.. part.Select(line => line.Numbers)]
            : throw part[^1].Refusal($"the table has {part.Count} rows for {ratios} tip-speed ratios.");
    }
}
