using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Gateway.Api;

/// <summary>A farm's stored records between two times, a page at a time.</summary>
internal sealed record RecordExport(string? Turbine, string? From, string? To)
{
    public async IAsyncEnumerable<ScadaRecord[]> Pages(NamedFarm farm, string turbine)
    {
        var from = From is null ? DateTime.MinValue : WrittenTime.ParseIso(From, "--from");
        var to = To is null ? DateTime.MaxValue : WrittenTime.ParseIso(To, "--to");
        for (var day =
            from.Day(); PartCodec.Decode(await farm.Intake.GetRecords(turbine, day, to.Day())) is [.., var last] page;)
        {
            yield return [.. DayBlock.Records(page).Where(record => record.Start >= from && record.Start < to)];
            day = last.Start.Day().AddDays(1);
        }
    }

    /// <summary>With each record's operating class. It imports again unchanged.</summary>
    public async Task WriteCsv(NamedFarm farm, HttpResponse response)
    {
        var grain = await farm.UpToDate();
        var turbines = (await (Turbine is null ? grain.GetHealth() : grain.GetTurbineHealth(Turbine))).Turbines;
        var (channels, isFirst) = (new ChannelSet(await farm.Intake.GetChannels()), true);
        foreach (var turbine in turbines)
        {
            await foreach (var page in Pages(farm, turbine.Id))
            {
                using var text = new StringWriter();
                ScadaWriter.Write(text, [(turbine.Id, page)], channels, isFirst, turbine.Classes);
                if (isFirst)
                {
                    response.ContentType = "text/csv; charset=utf-8";
                }

                isFirst &= page is [];
                await response.WriteAsync(text.ToString(), response.HttpContext.RequestAborted);
            }
        }
    }
}
