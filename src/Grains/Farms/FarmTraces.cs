using FarmTwin.Core.Farms;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// Reads one signal of some turbines for a chart, and decodes no other. It works on the pool's threads.
/// </summary>
internal sealed class FarmTraces(FarmHistory history, FarmDefinition farm)
{
    private const int DaysARead = 128;

    public async Task<SignalTraces> Read(TraceRequest request)
    {
        farm.RequireTurbine(request.Turbine);
        var peers = farm.Neighbours(request.Turbine).Where(request.Signal.Turbines.Contains).Take(request.Peers);
        var traces =
            await Task.WhenAll(peers.Prepend(request.Turbine).Select(id => Task.Run(() => Trace(id, request))));
        var stepMinutes = request.Against is null ? request.StepMinutes() : (int)ScadaRecord.Duration.TotalMinutes;
        return new(request.Signal, request.Against, request.From, request.To, stepMinutes, traces);
    }

    private static async Task<TimedValue[]> Values<T>(
        Series<T> series, TraceRequest request, Func<DateOnly, T, IEnumerable<TimedValue>> valuesOf)
    {
        var values = new List<TimedValue>();
        for (DateOnly? from = request.From.Day(); from is not null;)
        {
            var page = await series.Undecoded().Read(from.Value, request.To.Day(), DaysARead);
            foreach (var (day, block) in page)
            {
                values.AddRange(valuesOf(day, series.Decode(day, block)));
            }

            from = page.WholeTo(DaysARead)?.AddDays(1);
        }

        values.RemoveAll(value => value.Time < request.From || value.Time >= request.To);
        return [.. values];
    }

    private async Task<SignalTrace> Trace(string id, TraceRequest request)
    {
        var (values, isAngle) = await Values(id, request.Signal, request);
        return request.Against is { } other
            ? SignalTrace.Paired(id, values, (await Values(id, other, request)).Values, request.Points)
            : SignalTrace.OverTime(id, values, request.StepMinutes(), isAngle);
    }

    private async Task<(TimedValue[] Values, bool IsAngle)> Values(string id, FarmSignal signal, TraceRequest request)
    {
        if (ChannelTable.Named(signal.Name) is { } channel)
        {
            var wanted = ChannelSet.Of(channel, channel.Row().DeviationOf ?? channel);
            var means = await Values(history.Records(id, wanted), request, (_, parts) => DayBlock.Records(parts)
                .Where(record => record.Readings.Present.Contains(channel))
                .Select(record => new TimedValue(record.Start, record.Readings[channel]!.Value)));
            return (means, channel.Row().IsCompass);
        }

        var values = await Values(history.Signals(id, named => named.Name == signal.Name), request, (day, signals) =>
            from column in signals.Columns
            from step in column.Every(ScadaRecord.Seconds)
            select new TimedValue(day.Start().AddSeconds(step.Start), step.Value));
        var extents = await history.SignalExtents(id).ReadOr([]);
        return (values, extents.Any(extent => extent.Name == signal.Name && extent.Averaging == Averaging.Angle));
    }
}
