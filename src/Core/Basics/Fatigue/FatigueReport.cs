using System.Text.Json.Serialization;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Fatigue;

internal enum FatigueMethod
{
    Rainflow,
    RainflowGoodman,
    OnlinePublished,
    OnlineRanges,
    NarrowBand,
    Dirlik,
}

/// <summary>What one method makes of a load series.</summary>
/// <param name="Del">The damage-equivalent range at 1 Hz, in the series' own unit.</param>
/// <param name="Damage">Miner's sum over the series; the part fails at 1.</param>
/// <param name="LifeYears">From new, if the series went on repeating.</param>
/// <param name="Reason">Why a figure is null.</param>
internal sealed record FatigueEstimate(
    FatigueMethod Method, double? Del, double? Damage, double? LifeYears, string? Reason)
{
    /// <param name="sum">Σ n sᵐ.</param>
    public static FatigueEstimate Of(FatigueMethod method, double sum, SnCurve curve, double seconds)
    {
        var del = MinerSum.EquivalentLoad(sum, curve.Slope, seconds);
        var damage = sum / curve.Constant;
        var lifeYears = seconds / Units.SecondsPerYear / sum * curve.Constant;
        if (!double.IsFinite(del + (damage ?? 0)))
        {
            return Unknown(method, "the damage is too large for a number");
        }

        if (lifeYears is not { } years)
        {
            return new(method, del, null, null, "give `snConstant` or `ultimateLoad`");
        }

        return double.IsFinite(years)
            ? new(method, del, damage, years, null)
            : new(method, del, damage, null, "the series does no damage");
    }

    public static FatigueEstimate Unknown(FatigueMethod method, string reason) => new(method, null, null, null, reason);
}

/// <summary>The fatigue of one load series: its rainflow count, and the approximations beside it.</summary>
/// <param name="Del">The damage-equivalent range of the rainflow cycles, without Goodman's correction.</param>
/// <param name="Damage">By rainflow, with Goodman's correction if it was asked for. The life follows from it.</param>
internal sealed record FatigueReport(
    string Channel,
    string? Unit,
    double Slope,
    double DurationSeconds,
    double CycleCount,
    double? Del,
    double? Damage,
    double? LifeYears,
    string? Reason,
    ImmutableArray<FatigueEstimate> Methods,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ImmutableArray<LoadCycle>? Cycles)
{
    /// <summary>A revolution of the reference rotor at rated speed.</summary>
    public const double UsualCycleSeconds = 5;

    /// <summary>How far a step may stray from the mean one. Times printed with few digits make them uneven.</summary>
    private const double MostUnevenness = 0.5;

    /// <param name="cycleSeconds">The length of the online approximation's moving mean.</param>
    public static FatigueReport Of(
        Recording recording, Signal load, SnCurve curve, double cycleSeconds, bool withCycles)
    {
        var cycles = new List<LoadCycle>();
        var counter = new RainflowCounter(cycles.Add);
        counter.Add(load.Values);
        counter.Finish();

        var seconds = recording.DurationSeconds;
        var plain = FatigueEstimate.Of(FatigueMethod.Rainflow, MinerSum.Of(cycles, curve.Slope), curve, seconds);
        var chosen = curve.GoodmanUltimate is null ? plain : FatigueEstimate.Of(
            FatigueMethod.RainflowGoodman, MinerSum.Of(cycles.Select(curve.Corrected), curve.Slope), curve, seconds);
        return new(
            load.Name,
            load.Unit,
            curve.Slope,
            seconds.Places(7),
            cycles.Sum(cycle => cycle.Count),
            plain.Del,
            chosen.Damage,
            chosen.LifeYears,
            chosen.Reason,
            [.. new[] { plain, chosen }.Distinct(), .. Approximations(recording, load.Values, curve, cycleSeconds)],
            withCycles ? [.. cycles] : null);
    }

    private static IEnumerable<FatigueEstimate> Approximations(
        Recording recording, double[] loads, SnCurve curve, double cycleSeconds)
    {
        var times = recording.Seconds;
        var seconds = recording.DurationSeconds;
        var step = times.Length > 1 ? (times[^1] - times[0]) / (times.Length - 1) : 1;
        var methods = Enum.GetValues<FatigueMethod>().Where(method => method >= FatigueMethod.OnlinePublished);
        if (WhyNoApproximations(times, loads.Length, step) is { } reason)
        {
            return methods.Select(method => FatigueEstimate.Unknown(method, reason));
        }

        var online = new OnlineDamage(curve.Slope, (int)Math.Clamp(Math.Round(cycleSeconds / step), 2, loads.Length));
        Array.ForEach(loads, online.Add);
        var moments = SpectralMoments.Of(loads, step);

        // In the order of the methods in FatigueMethod.
        double[] sums =
        [
            online.LevelSum,
            online.RangeSum,
            moments.NarrowBand(curve.Slope) * seconds,
            moments.Dirlik(curve.Slope) * seconds,
        ];
        return methods.Zip(sums, (method, sum) => FatigueEstimate.Of(method, sum, curve, seconds));
    }

    /// <summary>Null if the series suits the online and spectral methods.</summary>
    private static string? WhyNoApproximations(double[] times, int samples, double step)
    {
        if (samples < SpectralMoments.LeastSamples)
        {
            return $"it takes {SpectralMoments.LeastSamples} samples";
        }

        var isUneven = times.Zip(times.Skip(1))
            .Any(pair => Math.Abs((pair.Second - pair.First) / step - 1) > MostUnevenness);
        return isUneven ? "it takes evenly spaced samples" : null;
    }
}
