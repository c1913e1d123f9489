namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>The four damage-sensitive indices against one benchmark turbine (Zhang and Lang 2020, eq. 29).</summary>
public sealed record BenchmarkIndices
{
    public required string Id { get; init; }

    /// <summary>I₀, on which the vote is taken: how much hotter this generator settles.</summary>
    public required double I0K { get; init; }

    /// <summary>I₁(jω), in K per m/s.</summary>
    public required double I1 { get; init; }

    /// <summary>I₂(0), in K per (m/s)².</summary>
    public required double I2Steady { get; init; }

    /// <summary>I₂(j2ω), in K per (m/s)².</summary>
    public required double I2Doubled { get; init; }
}

/// <summary>One turbine held against its benchmark turbines on one day (Zhang and Lang 2020, section 4.4).</summary>
internal sealed record ThermalVote(DateOnly Day, ImmutableArray<BenchmarkIndices> Benchmarks)
{


    /// <summary>Null with too few benchmark turbines to tell whose fault a difference is.</summary>
    public static ThermalVote? Hold(ThermalFeatures own, IEnumerable<(string Id, ThermalFeatures Features)> benchmarks)
    {
        ImmutableArray<BenchmarkIndices> indices =
        [
            .. benchmarks.Select(benchmark => new BenchmarkIndices
            {
                Id = benchmark.Id,
                I0K = own.RiseK - benchmark.Features.RiseK,
                I1 = own.G1 - benchmark.Features.G1,
                I2Steady = own.G2Steady - benchmark.Features.G2Steady,
                I2Doubled = own.G2Doubled - benchmark.Features.G2Doubled,
            }),
        ];
        return indices.Length < Majority.LeastBenchmarks ? null : new(own.Day, indices);
    }

    /// <summary>The highest I₀ that more than half the benchmarks reach: any lower threshold loses the vote.</summary>
    public double MajorityIndexK() => Majority.Reached([.. Benchmarks.Select(benchmark => benchmark.I0K)]);

    public int VotesForFault(double thresholdK) => Benchmarks.Count(benchmark => benchmark.I0K > thresholdK);
}
