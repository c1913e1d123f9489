using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Farms;

/// <summary>How a farm's records are judged. A change applies to its whole history.</summary>
public sealed record FarmSettings
{
    /// <summary>The zone whose days and months production goes by, such as Europe/Paris.</summary>
    public string Timezone { get; init; } = "UTC";

    public BenchmarkSettings Benchmarks { get; init; } = new();

    public ThermalSettings Thermal { get; init; } = new();

    public OutlierLimits Outliers { get; init; } = new();

    public PowerCurveSettings PowerCurve { get; init; } = new();

    public AlarmSettings Alarms { get; init; } = new();

    public DesignBasis Design { get; init; } = new();

    public SiteSettings Site { get; init; } = new();

    public DispatchSettings Dispatch { get; init; } = new();

    /// <summary>How the farm's turbines shed power, in their records and when dispatched.</summary>
    public DeratingMode DeratingMode { get; init; } = DeratingMode.RotorSpeed;

    /// <summary>Which threshold sets operating classes I and II apart.</summary>
    public ThresholdRule ClassThreshold { get; init; } = ThresholdRule.Lower;

    internal void Validate()
    {
        Benchmarks.Validate();
        Thermal.Validate();
        Outliers.Validate();
        PowerCurve.Validate();
        Alarms.Validate();
        Design.Validate();
        Site.Validate();
        Dispatch.Validate();
    }
}

/// <summary>Which turbines a turbine is held against: the nearest of its type.</summary>
public sealed record BenchmarkSettings
{
    /// <summary>Near enough to share the weather. Turbines without a position all count as near.</summary>
    public double RadiusM { get; init; } = 3000;

    /// <summary>The most that vote. Odd, so that there is no tie.</summary>
    public int Count { get; init; } = 7;

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(RadiusM, 1, 1e6, "benchmarks.radiusM");
        InvalidInputException.ThrowIfOutside(Count, Majority.LeastBenchmarks, 100, "benchmarks.count");
    }
}
