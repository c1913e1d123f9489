using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Simulation;

/// <summary>A demand over time: straight lines between its points, and level beyond them.</summary>
internal sealed record DemandProfile(ImmutableArray<double> Times, ImmutableArray<double> PowersKw)
{
    public double At(double time) => Bracket.Find(Times.AsSpan(), time).Of(PowersKw.AsSpan());
}

internal enum FaultKind
{
    GeneratorAgeing,
    GearboxLoss,
    Stop,
}

/// <param name="Fault">For a stop, its growth is how long the stop lasts.</param>
internal sealed record InjectedFault(int Turbine, FaultKind Kind, GrowingFault Fault);

/// <summary>Months or years of a farm, record by record.</summary>
/// <param name="Demand">Over the hours of each day; null to take all that the wind offers.</param>
internal sealed record TenMinuteScenario(
    FarmModel Farm,
    IEnumerable<Weather> Weather,
    int Days,
    DemandProfile? Demand,
    DispatchStrategy Strategy,
    ImmutableArray<InjectedFault> Faults,
    int Seed);

internal sealed record Trip(int Turbine, double AtSeconds);

internal sealed record LiveFault(int Turbine, Fault Fault);

/// <summary>Minutes or hours of a farm, with every turbine's dynamics.</summary>
/// <param name="Demand">Over seconds.</param>
internal sealed record LiveScenario(
    FarmModel Farm,
    WindCondition Wind,
    double DirectionDeg,
    int Seconds,
    DemandProfile Demand,
    DispatchStrategy Strategy,
    ImmutableArray<Trip> Trips,
    int Seed)
{
    /// <summary>Null for a run without sensors and diagnosis.</summary>
    public ImmutableArray<LiveFault>? Faults { get; init; }

    public DateTime Start { get; init; }
}
