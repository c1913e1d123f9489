using System.Collections.Concurrent;
using System.Diagnostics;
using FarmTwin.Core.Steering;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Links;

/// <summary>What one turbine's topic is told.</summary>
internal sealed record ReferenceMessage(double ReferenceKw, DateTime ValidFrom, DateTime ValidUntil);

/// <summary>Sends a farm's references whenever they have been renewed, and once at the start of a connection.</summary>
/// <param name="publish">Takes a topic and a message.</param>
internal sealed class ReferenceRelay(Func<string, object, CancellationToken, Task> publish)
{
    /// <summary>How long the references wait for turbines whose records come after the others'.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, ReferenceSet> _sent = [];
    private readonly ConcurrentDictionary<string, long> _waitingSince = [];

    public async Task<bool> Deliver(NamedFarm farm, CancellationToken cancel)
    {
        var isOverdue = _waitingSince.TryGetValue(farm.Name, out var since)
            && Stopwatch.GetElapsedTime(since) > Patience;
        var (set, isWaiting) = await farm.Links.RenewReferences(isOverdue);
        if (isWaiting)
        {
            _waitingSince.TryAdd(farm.Name, Stopwatch.GetTimestamp());
            return false;
        }

        _waitingSince.TryRemove(farm.Name, out _);
        if (set is not null && !(_sent.TryGetValue(farm.Name, out var sent) && IsSame(sent, set)))
        {
            await Task.WhenAll(set.Turbines.Select(turbine => publish(
                Topics.Reference(farm.Name, turbine.Id),
                new ReferenceMessage(turbine.ReferenceKw, set.ValidFrom, set.ValidUntil),
                cancel)));
            if (!set.Rested.IsEmpty)
            {
                await farm.Intake.Import(
                    new([], Layout: null, new()) { Logs = set.ToLogOfRests(), IsSimulated = true });
            }

            _sent[farm.Name] = set;
        }

        return false;
    }

    private static bool IsSame(ReferenceSet sent, ReferenceSet set) =>
        (sent.ValidFrom, sent.ValidUntil) == (set.ValidFrom, set.ValidUntil)
            && sent.Turbines.SequenceEqual(set.Turbines);
}
