namespace FarmTwin.Grains.Work;

/// <summary>
/// Gives a new silo its share. A grain that gets a record every ten minutes is never idle, and so would never move.
/// </summary>
internal sealed class Newcomers(IClusterMembershipService cluster, IGrainContextAccessor grains)
{
    private readonly int _newestAtStart = Newest(cluster);

    /// <summary>If a silo has joined since this grain was placed, its next call places it anew.</summary>
    public void DeactivateIfSiloJoined()
    {
        if (Newest(cluster) > _newestAtStart)
        {
            grains.GrainContext.Deactivate(new(DeactivationReasonCode.ApplicationRequested, "A silo has joined."));
        }
    }

    /// <summary>A silo's generation is the time of its start.</summary>
    private static int Newest(IClusterMembershipService cluster) => cluster.CurrentSnapshot.Members.Values
        .Max(silo => silo.Status == SiloStatus.Active ? silo.SiloAddress.Generation : 0);
}
