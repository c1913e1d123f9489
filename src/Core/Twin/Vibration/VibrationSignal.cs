namespace FarmTwin.Core.Vibration;

/// <summary>An accelerometer on a planetary stage, with where the carrier stood at each sample.</summary>
/// <param name="CarrierTurns">Never falling.</param>
/// <param name="IsCounted">The turns come from a tachometer, so they do not drift as an integrated speed does.</param>
internal sealed record VibrationSignal(double[] Seconds, double[] Values, double[] CarrierTurns, bool IsCounted)
{
    /// <summary>A pulse begins above the first share of the channel's range, and ends below the second.</summary>
    private const double High = 0.6;

    private const double Low = 0.4;

    /// <summary>
    /// From one pulse's interval to the next. A missed pulse doubles it, and a stray one halves it or worse.
    /// </summary>
    private const double MostIntervalRatio = 1.5;

    public double DurationSeconds => Seconds[^1] - Seconds[0];

    public double CarrierRpm => 60 * (CarrierTurns[^1] - CarrierTurns[0]) / DurationSeconds;

    public static VibrationSignal BySpeed(double[] seconds, double[] values, Func<int, double> carrierRpm)
    {
        var turns = new double[seconds.Length];
        for (var i = 1; i < turns.Length; i++)
        {
            // The trapezoid rule: 120 is 2 for the mean of the two speeds, times 60 from rpm to turns a second.
            turns[i] = turns[i - 1] + Math.Abs(carrierRpm(i) + carrierRpm(i - 1)) / 120 * (seconds[i] - seconds[i - 1]);
        }

        return new(seconds, values, turns, IsCounted: false);
    }

    /// <summary>What lies before the first pulse and after the last is left out.</summary>
    public static VibrationSignal ByPulses(double[] seconds, double[] values, double[] tachometer, double pulsesATurn)
    {
        var edges = Edges(tachometer);
        if (edges.Count < 5)
        {
            throw new InvalidInputException($"the tachometer gives {edges.Count} pulses, which is too few.");
        }

        for (var pulse = 1; pulse < edges.Count - 1; pulse++)
        {
            var at = seconds[edges[pulse]];
            var before = at - seconds[edges[pulse - 1]];
            var after = seconds[edges[pulse + 1]] - at;
            if (Math.Max(before, after) > MostIntervalRatio * Math.Min(before, after))
            {
                throw new InvalidInputException(
                    $"the tachometer misses a pulse or has one too many near {at - seconds[0]:F2} s. Check it, or "
                    + "give `speed` or `rpm` in its place.");
            }
        }

        var angle = MathNet.Numerics.Interpolation.CubicSpline.InterpolatePchipSorted(
            [.. edges.Select(edge => seconds[edge])], [.. edges.Select((_, pulse) => pulse / pulsesATurn)]);
        var kept = edges[0]..edges[^1];
        return new(seconds[kept], values[kept], Array.ConvertAll(seconds[kept], angle.Interpolate), IsCounted: true);
    }

    /// <summary>
    /// The mean over each even step of angle, less the mean of all. Averaging keeps faster vibration from aliasing.
    /// </summary>
    public double[] Resampled(double samplesATurn)
    {
        var resampled = new double[(int)((CarrierTurns[^1] - CarrierTurns[0]) * samplesATurn)];
        var level = Values.Average();
        for (var i = 1; i < Values.Length; i++)
        {
            var from = Place(i - 1);
            var to = Place(i);
            for (var step = (int)from; step < to && step < resampled.Length; step++)
            {
                var start = Math.Max(from, step);
                var end = Math.Min(to, step + 1);
                var middle = double.Lerp(Values[i - 1], Values[i], ((start + end) / 2 - from) / (to - from));
                resampled[step] += end > start ? (middle - level) * (end - start) : 0;
            }
        }

        return resampled;

        double Place(int sample) => (CarrierTurns[sample] - CarrierTurns[0]) * samplesATurn;
    }

    private static List<int> Edges(double[] tachometer)
    {
        var least = tachometer.Min();
        var most = tachometer.Max();
        var edges = new List<int>();

        // It starts high, so that a recording which begins within a pulse gives no edge there.
        var isHigh = true;
        for (var i = 0; i < tachometer.Length; i++)
        {
            var wasHigh = isHigh;
            isHigh = tachometer[i] > double.Lerp(least, most, wasHigh ? Low : High);
            if (isHigh && !wasHigh)
            {
                edges.Add(i);
            }
        }

        return edges;
    }
}
