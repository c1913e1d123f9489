using FarmTwin.Core.Folds;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Health;

/// <summary>The generator's model sensor and its latest vote.</summary>
public sealed record GeneratorHealth
{
    /// <summary>How far above ambient the generator settles at the farm's operating wind.</summary>
    public required double? RiseK { get; init; }

    /// <summary>The turbine's own trend: how that has moved since the first fit. The seasons move it too.</summary>
    public required double? RiseChangeK { get; init; }

    public required DateOnly? FirstFitOn { get; init; }

    /// <summary>The model's one-step prediction error.</summary>
    public required double? FitErrorK { get; init; }

    /// <summary>The highest I₀ that most benchmark turbines reach. Above the threshold, the vote is lost.</summary>
    public required double? IndexK { get; init; }

    public required DateOnly? VotedOn { get; init; }

    public required ImmutableArray<BenchmarkIndices> Benchmarks { get; init; }

    /// <summary>Why figures are null or not of the latest day.</summary>
    public required string? Reason { get; init; }

    internal static GeneratorHealth Of(TurbineSnapshot turbine, FarmWatch farm)
    {
        var fit = turbine.Twin.LatestThermal;
        var vote = turbine.Watch.Thermal.LatestVote;
        var votedOn = vote?.Day;
        var freshFrom = turbine.Twin.Totals.Last!.Value.Day().AddDays(-HealthReport.StaleDays);
        fit = fit?.Day >= freshFrom ? fit : null;
        vote = vote?.Day >= freshFrom ? vote : null;
        return new()
        {
            RiseK = fit?.RiseK.Places(3),
            RiseChangeK = (fit?.RiseK - turbine.Twin.FirstThermal?.RiseK)?.Places(3),
            FirstFitOn = turbine.Twin.FirstThermal?.Day,
            FitErrorK = fit?.FitErrorK.Places(3),
            IndexK = vote?.MajorityIndexK().Places(3),
            VotedOn = votedOn,
            Benchmarks = [.. (vote?.Benchmarks ?? []).Select(Rounded)],
            Reason = WhyNotCurrent(turbine.Twin, vote, farm),
        };
    }

    private static BenchmarkIndices Rounded(BenchmarkIndices indices) => indices with
    {
        I0K = indices.I0K.Places(3),
        I1 = indices.I1.Places(4),
        I2Steady = indices.I2Steady.Places(4),
        I2Doubled = indices.I2Doubled.Places(4),
    };

    private static string? WhyNotCurrent(TurbineTwin twin, ThermalVote? vote, FarmWatch farm)
    {
        var lastDay = twin.Totals.Last!.Value.Day();
        var lacking = twin.Totals.Channels.Lacking(
            Channel.WindSpeed, Channel.Power, Channel.AmbientTemperature, Channel.GeneratorTemperature);
        if (lacking is not null)
        {
            return $"the generator model lacks {lacking}";
        }

        if (twin.LatestThermal is null && twin.ThermalSince?.AddDays(ThermalFeatures.WindowDays) > lastDay.Start())
        {
            return $"the generator model needs {ThermalFeatures.WindowDays} days of records from "
                + twin.ThermalSince.Value.Day().Iso();
        }

        if (!(twin.LatestThermal?.Day >= lastDay))
        {
            return $"the last {ThermalFeatures.WindowDays} days give no stable generator model: it takes "
                + $"{ThermalFeatures.LeastSamples} records with sound temperatures, and production in winds "
                + "on both sides of thermal.operatingWindMs";
        }

        return vote?.Day == twin.LatestThermal.Day ? null
            : farm.Suspended ? "the vote is suspended in a farm-wide event"
            : $"no vote with fewer than {ThermalVote.LeastBenchmarks} benchmark turbines; see the turbine's own trend";
    }
}
