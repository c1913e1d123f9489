using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Production;

/// <summary>A signal of a turbine and its peers, to be drawn in about so many points.</summary>
/// <param name="Against">Another signal to draw it over; null for time.</param>
/// <param name="Peers">How many of the nearest turbines of its type to add.</param>
internal sealed record TraceRequest(
    string Turbine, FarmSignal Signal, FarmSignal? Against, DateTime From, DateTime To, int Peers, int Points)
{
    /// <summary>Each divides a day, or is whole days.</summary>
    private static readonly int[] StepsMinutes = [10, 30, 60, 180, 360, 720, 1440, 2 * 1440, 7 * 1440, 30 * 1440];

    /// <summary>The shortest that gives no more than its points.</summary>
    public int StepMinutes() =>
        StepsMinutes.FirstOrDefault(step => (To - From).TotalMinutes / step <= Points, StepsMinutes[^1]);
}

/// <summary>One turbine's points. Steps without a value are left out.</summary>
/// <param name="Values">Over time, the mean of each step. Against another signal, single records.</param>
/// <param name="Lowest">
/// With <paramref name="Highest"/>, the extremes of each step's records; null for single ones.
/// </param>
/// <param name="Against">The other signal's value in each of those records; null over time.</param>
internal sealed record SignalTrace(
    string Turbine, DateTime[] Times, double[] Values, double[]? Lowest, double[]? Highest, double[]? Against)
{
    /// <param name="values">Ten-minute values, in order of time.</param>
    public static SignalTrace OverTime(string turbine, TimedValue[] values, int stepMinutes, bool isAngle)
    {
        var ticks = stepMinutes * TimeSpan.TicksPerMinute;
        var steps = new List<(DateTime Time, double Mean, double Lowest, double Highest)>();
        foreach (var run in values.Runs((in before, in next) => before.Time.Ticks / ticks == next.Time.Ticks / ticks))
        {
            var own = Array.ConvertAll(values[run], value => value.Value);
            var start = values[run.Start].Time;
            var mean = isAngle && own.Length > 1 ? MeanAngle(own) : own.Average();
            steps.Add((start.AddTicks(-(start.Ticks % ticks)), mean, own.Min(), own.Max()));
        }

        var hasRange = ticks > ScadaRecord.Duration.Ticks && !isAngle;
        return new(
            turbine,
            [.. steps.Select(step => step.Time)],
            [.. steps.Select(step => step.Mean.Places(3))],
            hasRange ? [.. steps.Select(step => step.Lowest.Places(3))] : null,
            hasRange ? [.. steps.Select(step => step.Highest.Places(3))] : null,
            Against: null);
    }

    /// <summary>
    /// Means would blur how two signals go together, so it takes records spread over the time instead.
    /// </summary>
    public static SignalTrace Paired(string turbine, TimedValue[] values, TimedValue[] others, int points)
    {
        var byTime = others.ToDictionary(other => other.Time, other => other.Value);
        var both = Array.FindAll(values, value => byTime.ContainsKey(value.Time));

        // Every so many records would pick the same times of day. Steps of the golden ratio favour none.
        const double GoldenShare = 0.6180339887498949;
        TimedValue[] picked = [.. both.Where((_, index) => index * GoldenShare % 1 * both.Length < points)];
        return new(
            turbine,
            Array.ConvertAll(picked, one => one.Time),
            Array.ConvertAll(picked, one => one.Value.Places(3)),
            Lowest: null,
            Highest: null,
            Array.ConvertAll(picked, one => byTime[one.Time].Places(3)));
    }

    private static double MeanAngle(double[] degrees) => new NamedSignal("", null, Averaging.Angle)
        .Over(Array.ConvertAll(degrees, _ => new Slot(0, ScadaRecord.Seconds)), degrees);
}

internal readonly record struct TimedValue(DateTime Time, double Value);

/// <param name="Turbines">The one asked for, and then its peers that have the signal, the nearest first.</param>
internal sealed record SignalTraces(
    FarmSignal Signal, FarmSignal? Against, DateTime From, DateTime To, int StepMinutes, SignalTrace[] Turbines);
