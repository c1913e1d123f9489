using FarmTwin.Core.Monitoring.Thermal;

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
}
