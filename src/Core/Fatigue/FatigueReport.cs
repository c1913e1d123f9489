using System.Text.Json.Serialization;

namespace FarmTwin.Core.Fatigue;

/// <summary>One channel of a recording.</summary>
internal sealed record LoadSeries(string Channel, double DurationSeconds, IReadOnlyList<double> Loads);

/// <summary>The rainflow count of a load series.</summary>
/// <param name="Del">The damage-equivalent range at 1 Hz, in the series' own unit.</param>
internal sealed record FatigueReport(
    string Channel,
    double Slope,
    double DurationSeconds,
    double CycleCount,
    double Del,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] ImmutableArray<LoadCycle>? Cycles)
{
    public static FatigueReport Of(LoadSeries series, double slope, bool withCycles)
    {
        InvalidInputException.ThrowIfOutside(slope, 1, 20, "--slope");
        var (miner, cycles) = (new MinerSum(slope), new List<LoadCycle>());
        var counter = new RainflowCounter(cycles.Add);
        foreach (var load in series.Loads)
        {
            counter.Add(load);
        }

        counter.Finish();
        cycles.ForEach(miner.Add);
        return new(
            series.Channel,
            slope,
            series.DurationSeconds,
            cycles.Sum(cycle => cycle.Count),
            miner.EquivalentLoad(series.DurationSeconds),
            withCycles ? [.. cycles] : null);
    }
}
