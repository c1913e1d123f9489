namespace FarmTwin.Core.Scada;

/// <summary>
/// Means over all or part of one ten-minute interval. History is kept in parts, so that the fast rows of an interval
/// can arrive in several imports and still count once each.
/// </summary>
/// <param name="Rows">
/// Where its rows lay in power and speed, which a mean would blur; null for a single row. It is kept by the part, so
/// that it merges as the means do.
/// </param>
internal record struct ScadaPart(DateTime Start, int Seconds, Readings Readings, OperatingHistogram? Rows = null)
{
    /// <summary>A field, so that a block's columns are filled in place, and a value is read without a copy.</summary>
    public Readings Readings = Readings;

    public readonly DateTime End => Start.AddTicks(Seconds * TimeSpan.TicksPerSecond);

    public readonly DateTime Interval => ScadaRecord.IntervalHolding(Start);

    public readonly bool Overlaps(in ScadaPart other) => Start < other.End && other.Start < End;

    /// <summary>
    /// The mean of parts by the time each covers. Directions add as vectors, and deviations are pooled.
    /// </summary>
    public static Readings Mean(ReadOnlySpan<ScadaPart> parts)
    {
        if (parts.Length == 1)
        {
            return parts[0].Readings;
        }

        var mean = default(Readings);
        foreach (var row in ChannelTable.Rows)
        {
            var value = row switch
            {
                { IsCompass: true } => MeanDirection(parts, row.Id),
                { DeviationOf: { } level } => PooledDeviation(parts, row.Id, level, mean[level] ?? 0),
                _ => Average(parts, readings => readings[row.Id]),
            };
            if (value is not null)
            {
                mean.Set(row.Id, value.Value);
            }
        }

        return mean;
    }

    /// <summary>The scatter within the parts, and that of their own means about the mean of them all.</summary>
    private static double? PooledDeviation(
        ReadOnlySpan<ScadaPart> parts, Channel deviation, Channel level, double centre)
    {
        double? Variance(Readings part) =>
            part[deviation] * part[deviation] + Math.Pow((part[level] ?? centre) - centre, 2);

        return Average(parts, Variance) is { } variance ? Math.Sqrt(variance) : null;
    }

    private static double? MeanDirection(ReadOnlySpan<ScadaPart> parts, Channel channel)
    {
        var east = Average(parts, r => r[channel] is { } degrees ? double.SinPi(degrees / 180) : null);
        var north = Average(parts, r => r[channel] is { } degrees ? double.CosPi(degrees / 180) : null);

        // Rounded first, so that a hair west of north comes out as 0 and not as 360.
        return east is null || north is null
            ? null
            : (Math.Round(double.RadiansToDegrees(Math.Atan2(east.Value, north.Value)), 4) + 360) % 360;
    }

    private static double? Average(ReadOnlySpan<ScadaPart> parts, Func<Readings, double?> select)
    {
        var sum = 0.0;
        var seconds = 0;
        foreach (var part in parts)
        {
            if (select(part.Readings) is { } value)
            {
                sum += value * part.Seconds;
                seconds += part.Seconds;
            }
        }

        return seconds == 0 ? null : sum / seconds;
    }
}
