using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Scada;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Api;

/// <summary>A farm's stored records from one time up to another.</summary>
internal sealed record RecordRange(DateTime From, DateTime To)
{
    /// <summary>Over a year of ten-minute records.</summary>
    private const int MostRows = 60_000;

    /// <summary>About 100 MB of JSON.</summary>
    private const int MostSignalValues = 4_000_000;

    /// <summary>Without an end, a range also holds signals that lie beyond the records.</summary>
    public static async Task<RecordRange> Of(NamedFarm farm, PeriodQuery query, ProductionReader reader)
    {
        var (_, from, to) = await reader.TimeOf(farm, query);
        return new(
            (query.From ?? query.Period) is null ? new DateOnly(DataTime.FirstYear, 1, 1).Start() : from,
            (query.To ?? query.Period) is null ? new DateOnly(DataTime.LastYear + 1, 1, 1).Start() : to);
    }

    public async Task<RecordSeries> Series(
        NamedFarm farm, TurbineHealth turbine, SeriesResolution resolution, params string[] signalNames)
    {
        var signals = signalNames is [] ? [] : (await farm.Queries.GetSignals()).Pick(signalNames);
        var mostRows = Math.Min(MostRows, MostSignalValues / Math.Max(1, signals.Length));
        var rows = new List<SeriesRow>();
        await foreach (var page in Pages(farm, turbine.Id, signals))
        {
            rows.AddRange(SeriesRow.Of(page, resolution, turbine.Classes, signals));
            if (rows.Count > mostRows)
            {
                throw new InvalidInputException(
                    $"That is over {mostRows:N0} rows. Narrow 'from' and 'to', or coarsen 'resolution'.");
            }
        }

        return new(turbine.Id, resolution, [.. rows]) { Signals = signalNames is [] ? null : signals };
    }

    /// <summary>With each record's operating class and what was expected of it. It imports again unchanged.</summary>
    public async Task WriteCsv(
        NamedFarm farm, IEnumerable<TurbineHealth> turbines, string[] signalNames, HttpResponse response)
    {
        var stored = await farm.Queries.GetSignals();
        var signals = stored.Pick(signalNames);
        var channels =
            ChannelSet.Of(stored.Signals.Select(signal => ChannelTable.Named(signal.Name)).OfType<Channel>());
        var needsHeader = true;
        response.ContentType = "text/csv; charset=utf-8";
        foreach (var turbine in turbines)
        {
            await foreach (var page in Pages(farm, turbine.Id, signals).Where(page => page.Intervals.Count > 0))
            {
                using var text = new StringWriter();
                var judged = await farm.Queries.GetJudgements(
                    turbine.Id, page.Intervals[0].Start.Day(), page.Intervals[^1].Start.Day());
                var byStart = judged.ToDictionary(record => record.Start);
                ScadaWriter.Write(text, turbine.Id, page, channels, turbine.Classes, byStart, needsHeader);
                needsHeader = false;
                await response.WriteAsync(text.ToString(), response.HttpContext.RequestAborted);
            }
        }
    }

    private async IAsyncEnumerable<RecordPage> Pages(NamedFarm farm, string turbine, ImmutableArray<FarmSignal> signals)
    {
        ImmutableArray<string> names = [.. signals.Where(signal => !signal.IsChannel).Select(signal => signal.Name)];
        DateOnly? next = From.Day();
        while (next is { } day)
        {
            var stored = await farm.TurbineWork(turbine).GetRecords(day, To.Day(), names);
            yield return stored.Unpack(names).Between(From, To);
            next = stored.Next;
        }
    }
}
