using FarmTwin.Core.Health;
using FarmTwin.Core.Steering;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>What leaves a farm for a broker or a webhook.</summary>
internal sealed partial class FarmGrain : IFarmLinkGrain
{
    private const int MessagesAtOnce = 50;

    public async Task<ImmutableArray<AlarmMessage>> GetOutbox(string receiver)
    {
        var (view, notCurrent) = await Read(isForFleet: true);
        var outbox = await History.Outbox(receiver).ReadOr(new());
        if (notCurrent is null && outbox.After(view.Health) != outbox)
        {
            // The turn may have let a later change in, and the outbox must never go back to an earlier view.
            outbox =
                await ChangeOutbox(receiver, stored => _views.IsCurrent(view) ? stored.After(view.Health) : stored);
        }

        return [.. outbox.Pending.Take(MessagesAtOnce)];
    }

    public Task MarkDelivered(string receiver, string messageId) =>
        ChangeOutbox(receiver, outbox => outbox.Delivered(messageId));

    public async Task<ReferenceSet?> GetReferences()
    {
        var (view, notCurrent) = await Read();
        var references = await _steering.References(view, isCurrent: notCurrent is null);
        return notCurrent is null || references is null
            ? references
            : references with { Notices = [notCurrent, .. references.Notices] };
    }

    public Task<Renewed> RenewReferences(bool isOverdue) => _orders.Take(async () =>
    {
        if (!await _steering.HasOrders())
        {
            return new(References: null, IsWaiting: false);
        }

        var (view, notCurrent) = await Read(isForFleet: true);
        return await _steering.Renew(view, isCurrent: notCurrent is null, isOverdue);
    });

    public Task WithdrawDemand() => _orders.Take(() =>
        _farm.Changes.Take(() => _farm.Save(State with { Orders = State.Orders.WithDemand(null) })));

    public Task WithdrawSchedule() => _steering.SetSchedule(null);

    private Task<AlarmOutbox> ChangeOutbox(string receiver, Func<AlarmOutbox, AlarmOutbox> change) =>
        _farm.Changes.Take(async () =>
        {
            _farm.ThrowIfMissing();
            var stored = History.Outbox(receiver);
            var next = change(await stored.ReadOr(new()));
            await History.Write(stored.Put(next));
            return next;
        });
}
