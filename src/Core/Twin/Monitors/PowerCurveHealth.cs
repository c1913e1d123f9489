using FarmTwin.Core.Monitoring.Power;

namespace FarmTwin.Core.Health;

/// <summary>How the turbine's power stands to the curve that it learned.</summary>
public sealed record PowerCurveHealth
{
    /// <summary>About the last week's energy against the yardstick; negative is a loss.</summary>
    public required double? DeviationPercent { get; init; }

    /// <summary>
    /// The benchmark turbines in the yardstick on the last day judged; with 0 it was the curve alone.
    /// </summary>
    public required int Benchmarks { get; init; }

    public required DateOnly? LearnedOn { get; init; }

    public required ImmutableArray<CurveFit> Fits { get; init; }

    /// <summary>At each wind bin. A binned one is the reference for losses, and learns for a year.</summary>
    public required ImmutableArray<CurvePoint> Curve { get; init; }

    /// <summary>Why figures are null.</summary>
    public required string? Reason { get; init; }
}

public sealed record CurvePoint(double WindMs, double PowerKw);
