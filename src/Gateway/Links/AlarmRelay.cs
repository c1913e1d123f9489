using FarmTwin.Core.Health;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Links;

/// <summary>
/// Takes a farm's alarms from their outbox to one receiver, in order. Each leaves it only once it is there.
/// </summary>
/// <param name="receiver">The key of the outbox.</param>
internal sealed class AlarmRelay(string receiver, Func<AlarmMessage, CancellationToken, Task> send, Counters counters)
{
    /// <returns>Whether there was any.</returns>
    public async Task<bool> Deliver(NamedFarm farm, CancellationToken cancel)
    {
        var messages = await farm.Links.GetOutbox(receiver);
        foreach (var message in messages)
        {
            try
            {
                await send(message, cancel);
            }
            catch (Exception) when (!cancel.IsCancellationRequested)
            {
                counters.CountAlarmSending(isDelivered: false);
                throw;
            }

            counters.CountAlarmSending(isDelivered: true);
            await farm.Links.MarkDelivered(receiver, message.Id);
        }

        return !messages.IsEmpty;
    }
}
