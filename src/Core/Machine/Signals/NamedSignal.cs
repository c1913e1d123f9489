using System.Globalization;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Signals;

/// <summary>How the values of short rows make the value of a longer time. The numbers are stored.</summary>
internal enum Averaging : byte
{
    Mean = 0,

    /// <summary>As vectors, so that 350° and 10° make 0°.</summary>
    Angle = 1,

    /// <summary>The root of the mean square. It leaves out how far the rows' own means differ.</summary>
    Deviation = 2,

    Least = 3,
    Most = 4,
}

/// <summary>A numeric column of an export that is no channel, kept under the name in its header.</summary>
/// <param name="Unit">Null if the export gave none. Values are never converted.</param>
internal sealed record NamedSignal(string Name, string? Unit, Averaging Averaging = Averaging.Mean)
{
    /// <summary>From here on a float would lose the hundredths, as those of a meter's reading.</summary>
    private const double WideFrom = 1e5;

    /// <summary>Whether a value is kept in double precision. Smaller ones are kept in single.</summary>
    public static bool IsWide(double value) => Math.Abs(value) >= WideFrom;

    public static double AsKept(double value) => IsWide(value) ? value : (float)value;

    /// <summary>A kept value as the number that was written, and not as the float's longer binary expansion.</summary>
    public static double AsWritten(double kept) => IsWide(kept)
        ? kept
        : double.Parse(((float)kept).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>The value of the whole time of some slots; NaN if none of them has one.</summary>
    public double Over(ReadOnlySpan<Slot> slots, ReadOnlySpan<double> values)
    {
        if (values.Length == 1)
        {
            return values[0];
        }

        var known = new List<(double Value, int Seconds)>(values.Length);
        for (var index = 0; index < values.Length; index++)
        {
            if (!double.IsNaN(values[index]))
            {
                known.Add((values[index], slots[index].Seconds));
            }
        }

        return known.Count == 0 ? double.NaN : AsKept(Combined(known));
    }

    private double Combined(List<(double Value, int Seconds)> known)
    {
        double Mean(Func<double, double> of) =>
            known.Sum(one => of(one.Value) * one.Seconds) / known.Sum(one => one.Seconds);

        double MeanAngle()
        {
            var radians = Math.Atan2(Mean(deg => double.SinPi(deg / 180)), Mean(deg => double.CosPi(deg / 180)));
            var signedDeg = Math.Round(double.RadiansToDegrees(radians), 4);

            // A vane or a pitch goes below zero, and a compass does not.
            return known.Exists(one => one.Value < 0) ? signedDeg : (signedDeg + 360) % 360;
        }

        return Averaging switch
        {
            Averaging.Angle => MeanAngle(),
            Averaging.Deviation => Math.Sqrt(Mean(value => value * value)),
            Averaging.Least => known.Min(one => one.Value),
            Averaging.Most => known.Max(one => one.Value),
            _ => Mean(value => value),
        };
    }
}

/// <summary>A time within one ten-minute interval of a day, or a slow row's. It is stored as it is.</summary>
/// <param name="Start">In seconds after midnight.</param>
internal readonly record struct Slot(int Start, int Seconds)
{
    public int End => Start + Seconds;

    public bool IsSlow => Seconds > ScadaRecord.Seconds;
}
