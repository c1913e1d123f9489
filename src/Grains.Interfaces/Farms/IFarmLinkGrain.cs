using FarmTwin.Core.Health;
using FarmTwin.Core.Steering;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A farm as it is asked for what leaves the twin: its alarms' changes and its references.</summary>
[Alias("farm-link")]
internal interface IFarmLinkGrain : IGrainWithStringKey
{
    /// <summary>Stores messages for whatever has changed, and gives the oldest that have not been delivered.</summary>
    /// <param name="receiver">Each has an outbox of its own under this key.</param>
    Task<ImmutableArray<AlarmMessage>> GetOutbox(string receiver);

    /// <summary>Takes this message and those before it out of the outbox.</summary>
    Task MarkDelivered(string receiver, string messageId);

    /// <summary>For the farm's last records; null while neither a demand nor a schedule holds.</summary>
    Task<ReferenceSet?> GetReferences();

    /// <summary>The same, kept as sent. Asking again before the next records gives the same references.</summary>
    /// <param name="isOverdue">
    /// Unless it is, they are not renewed while some turbines' records are still to come.
    /// </param>
    Task<Renewed> RenewReferences(bool isOverdue);

    /// <summary>The applied dispatch stays on record, but is no longer followed.</summary>
    Task WithdrawDemand();

    Task WithdrawSchedule();
}

/// <param name="References">Null if there are none to send.</param>
/// <param name="IsWaiting">Whether that is for want of some turbines' records.</param>
[GenerateSerializer, Immutable, Alias("renewed")]
internal sealed record Renewed([property: Id(0)] ReferenceSet? References, [property: Id(1)] bool IsWaiting);
