using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Scheduling;

namespace FarmTwin.Core.Steering;

/// <summary>What a farm has been told to follow, beside its applied schedule, and what was last sent of that.</summary>
internal sealed record StandingOrders
{
    /// <summary>It holds until it is replaced or withdrawn.</summary>
    public DispatchRequest? Demand { get; init; }

    /// <summary>Within a schedule's steps, whichever of the two was applied last holds.</summary>
    public bool IsDemandLater { get; init; }

    /// <summary>A ramp counts from these.</summary>
    public ReferenceSet? Sent { get; init; }

    /// <summary>Whether the orders have changed since those were sent.</summary>
    public bool IsChanged { get; init; }

    public StandingOrders WithDemand(DispatchRequest? demand) =>
        this with { Demand = demand, IsDemandLater = demand is not null, IsChanged = true };

    public StandingOrders WithNewSchedule() => this with { IsDemandLater = false, IsChanged = true };

    public StandingOrders WithSent(ReferenceSet sent) => this with { Sent = sent, IsChanged = false };

    /// <summary>Null if the references for this time are yet to be worked out.</summary>
    public ReferenceSet? SentFor(DateTime now) => !IsChanged && Sent?.ValidFrom == now ? Sent : null;

    /// <summary>Null if the schedule does not hold at this time.</summary>
    public ScheduleStep? StepOf(Schedule? schedule, DateTime now) =>
        IsDemandLater ? null : schedule?.Steps.FirstOrDefault(step => step.Time <= now && now < step.ValidUntil);
}
