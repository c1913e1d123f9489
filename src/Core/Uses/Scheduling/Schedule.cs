using FarmTwin.Core.Dispatch;

namespace FarmTwin.Core.Scheduling;

/// <summary>A reference for each turbine and step. The cost of wear is an estimate, in euros.</summary>
/// <param name="WearCost">The wear of starts and stops included.</param>
/// <param name="StartCost">What the starts cost beside that.</param>
internal sealed record Schedule(
    string Farm,
    DispatchStrategy Strategy,
    bool Applied,
    double? RampKw,
    double EnergyMwh,
    double Revenue,
    double WearCost,
    int Starts,
    double StartCost,
    ImmutableArray<ScheduleStep> Steps,
    ImmutableArray<string> Notices);

/// <summary>Its references hold from its time until <paramref name="ValidUntil"/>.</summary>
internal sealed record ScheduleStep(
    DateTime Time,
    DateTime ValidUntil,
    double WindSpeedMs,
    double WindDirectionDeg,
    double Price,
    double? LimitKw,
    double? DemandKw,
    double DeliveredKw,
    double ShortfallKw,
    ImmutableArray<ScheduledTurbine> Turbines);

/// <param name="AvailableKw">What the wind offers it under the schedule's wakes; 0 in an outage.</param>
internal sealed record ScheduledTurbine(string Id, double AvailableKw, double ReferenceKw);
