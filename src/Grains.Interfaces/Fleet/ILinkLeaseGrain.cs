namespace FarmTwin.Grains.Interfaces;

/// <summary>Lets one gateway at a time hold the twin's links to a broker and to webhooks. It has key 0.</summary>
[Alias("link-lease")]
internal interface ILinkLeaseGrain : IGrainWithIntegerKey
{
    /// <summary>Takes or renews the lease, for ten seconds.</summary>
    /// <returns>An id that tells this twin from all others; null while another gateway holds the lease.</returns>
    Task<Guid?> Claim(Guid gateway);

    Task Release(Guid gateway);
}
