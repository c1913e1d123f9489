using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Api;

/// <summary>The time that a query names, and a farm's stored records in it.</summary>
internal sealed record RecordRange(string? From, string? To)
{
    /// <summary>Over a year of ten-minute records.</summary>
    private const int MostRows = 60_000;

    public DateTime Start() => From is null ? new(DataTime.FirstYear, 1, 1) : WrittenTime.ParseIso(From, "`from`");

    public DateTime End() => To is null ? new(DataTime.LastYear + 1, 1, 1) : WrittenTime.ParseIso(To, "`to`");

    public async Task<RecordSeries> Series(NamedFarm farm, TurbineHealth turbine, SeriesResolution resolution)
    {
        var rows = new List<SeriesRow>();
        await foreach (var page in Pages(farm, turbine.Id))
        {
            rows.AddRange(SeriesRow.Of(page, resolution, turbine.Classes));
            if (rows.Count > MostRows)
            {
                throw new InvalidInputException(
                    $"That is over {MostRows:N0} rows. Narrow 'from' and 'to', or coarsen 'resolution'.");
            }
        }

        return new(turbine.Id, resolution, [.. rows]);
    }

    /// <summary>With each record's operating class. It imports again unchanged.</summary>
    public async Task WriteCsv(NamedFarm farm, IEnumerable<TurbineHealth> turbines, HttpResponse response)
    {
        var channels = new ChannelSet(await farm.Intake.GetChannels());
        var isFirst = true;
        response.ContentType = "text/csv; charset=utf-8";
        foreach (var turbine in turbines)
        {
            await foreach (var page in Pages(farm, turbine.Id))
            {
                using var text = new StringWriter();
                ScadaWriter.Write(text, [(turbine.Id, page)], channels, isFirst, turbine.Classes);
                isFirst &= page is [];
                await response.WriteAsync(text.ToString(), response.HttpContext.RequestAborted);
            }
        }
    }

    private async IAsyncEnumerable<ScadaRecord[]> Pages(NamedFarm farm, string turbine)
    {
        var from = Start();
        var to = End();
        var day = from.Day();
        while (PartCodec.Decode(await farm.Intake.GetRecords(turbine, day, to.Day())) is [.., var last] page)
        {
            yield return [.. DayBlock.Records(page).Where(record => record.Start >= from && record.Start < to)];
            day = last.Start.Day().AddDays(1);
        }
    }
}
