using System.Diagnostics;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Fleet;

/// <summary>
/// The holder is kept in memory alone. If the silo is lost, two gateways may send for a moment, and receivers tell the
/// repeats by their ids.
/// </summary>
[GrainType("link-lease")]
internal sealed class LinkLeaseGrain([PersistentState("link-lease")] IPersistentState<Stored<Guid?>> twinId)
    : Grain, ILinkLeaseGrain
{
    private static readonly TimeSpan Lasts = TimeSpan.FromSeconds(10);

    private Guid? _holder;
    private long _renewedAt;

    public async Task<Guid?> Claim(Guid gateway)
    {
        if (_holder is not null && _holder != gateway && Stopwatch.GetElapsedTime(_renewedAt) < Lasts)
        {
            return null;
        }

        if (twinId.State.Open() is null)
        {
            await twinId.Save(Guid.NewGuid());
        }

        _holder = gateway;
        _renewedAt = Stopwatch.GetTimestamp();
        return twinId.State.Open();
    }

    public Task Release(Guid gateway)
    {
        _holder = _holder == gateway ? null : _holder;
        return Task.CompletedTask;
    }
}
