using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>A farm's measured loads, which are history as its records are.</summary>
internal sealed partial class FarmGrain
{
    public async Task<LoadReceipt> ImportLoads(string turbineId, ImmutableArray<LoadPacket> packets, bool withdraw)
    {
        var turbine = await RequireRecords(turbineId);
        var batches = packets.Select(packet => packet.Unpack()).ToList();
        var receipt = LoadReceipt.Admit(turbine, batches, withdraw);

        var changes = new List<HistoryChange>();
        foreach (var batch in batches)
        {
            var stored = History.Loads(turbineId, batch.Component);
            foreach (var (day, line) in batch.Days)
            {
                var older = await stored.Read(day, day) is [var entry] ? entry.Value : LoadLine.Empty;
                var merged = withdraw ? older.Without(line) : line.Over(older);
                changes.Add(merged.Stretches is [] ? stored.Remove(day) : stored.Put(day, merged));
            }
        }

        await Save(State.Changed(turbineId, changes.Min(change => change.Day)));
        await History.Write(changes);
        return receipt;
    }
}
