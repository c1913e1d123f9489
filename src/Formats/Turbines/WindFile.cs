using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Turbines;

/// <summary>Reads OpenFAST's uniform wind files, which end in .hh or .wnd.</summary>
internal static class WindFile
{
    private static readonly (string Name, double Least, double Most)[] Columns =
    [
        ("the time", -1e6, 1e9),
        ("the speed", -20, 100),
        ("the direction", -1e5, 1e5),
        ("the vertical speed", -50, 50),
        ("the horizontal shear", -10, 10),
        ("the shear exponent", -0.5, 1),
        ("the vertical shear", -10, 10),
        ("the gust", -50, 50),
        ("the upflow angle", -45, 45),
    ];

    public static WindHistory Read(InputFile file) => file.ReadBytes(open =>
    {
        var lines = TextEncoding.IsText(open)
            ? NumberLines.Read(open)
            : throw new InvalidInputException(
                "this is neither text nor TurbSim's .bts. Of full fields, Bladed's binary .wnd cannot be used.");
        var seconds = new List<double>();
        var winds = new List<FreeWind<OneLane>>();
        foreach (var line in lines)
        {
            Check(line, earliest: seconds is [.., var last] ? last : double.MinValue);
            seconds.Add(line.Numbers[0]);
            winds.Add(Wind(line.Numbers, winds is [.., var before] ? before.DirectionRad : 0));
        }

        return lines.Count > 0
            ? new WindHistory([.. seconds], [.. winds])
            : throw new InvalidInputException("there is no row of wind in it.");
    });

    private static void Check(NumberLine line, double earliest)
    {
        if (line.Numbers.Length < Columns.Length - 1 || line.Numbers.Length > Columns.Length)
        {
            throw line.Refusal($"a row has {line.Numbers.Length} numbers, and needs "
                + $"{string.Join(", ", Columns[..^1].Select(column => column.Name))}.");
        }

        foreach (var (value, (name, least, most)) in line.Numbers.Zip(Columns))
        {
            InvalidInputException.ThrowIfOutside(value, least, most, $"line {line.Line}: {name}");
        }

        if (line.Numbers[0] < earliest)
        {
            throw line.Refusal("the time goes back.");
        }
    }

    /// <summary>The direction turns the short way from the row before, so that 359° to 1° is no full circle.</summary>
    private static FreeWind<OneLane> Wind(double[] row, double beforeRad)
    {
        var (sin, cos) = Math.SinCos(row.ElementAtOrDefault(8) * Units.RadiansPerDegree);
        return new(
            SpeedMs: row[1] * cos - row[3] * sin,
            ShearExponent: row[5],
            DirectionRad: beforeRad + Math.IEEERemainder(row[2] * Units.RadiansPerDegree - beforeRad, Math.Tau),
            VerticalMs: row[1] * sin + row[3] * cos,
            HorizontalShear: row[4],
            VerticalShear: row[6],
            GustMs: row[7]);
    }
}
