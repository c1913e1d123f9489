using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Formats.Series;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Imports;

/// <summary>The arguments of <c>farmtwin loads</c>, in the query string.</summary>
internal sealed record LoadImport(
    [FromQuery(Name = "turbine")] string Turbine,
    [FromQuery(Name = "start")] string? Start,
    [FromQuery(Name = "from")] double? From,
    [FromQuery(Name = "bladeChannel")] string? BladeChannel,
    [FromQuery(Name = "towerChannel")] string? TowerChannel,
    [FromQuery(Name = "edgewiseChannel")] string? EdgewiseChannel,
    [FromQuery(Name = "sideSideChannel")] string? SideSideChannel,
    [FromQuery(Name = "torqueChannel")] string? TorqueChannel,
    [FromQuery(Name = "unit")] string? Unit)
{
    public async Task<LoadReceipt> Handle(NamedFarm farm, HttpRequest request, bool withdraw)
    {
        var start = Start is null ? (DateTime?)null : WrittenTime.ParseIso(Start, "`start`");
        var (file, _) = await Upload.ReceiveOne(request, "loads");
        var (batches, notices) = new LoadFile(start, From, ChannelOf, Unit).Read(file);

        await farm.AwaitFold();
        var receipt = await farm.Intake.ImportLoads(Turbine, [.. batches.Select(LoadPacket.Pack)], withdraw);
        await farm.AwaitFold();
        return receipt with { Notices = [.. notices, .. receipt.Notices] };
    }

    private string? ChannelOf(LoadKind kind) => kind switch
    {
        LoadKind.Blade => BladeChannel,
        LoadKind.Tower => TowerChannel,
        LoadKind.Edgewise => EdgewiseChannel,
        LoadKind.SideSide => SideSideChannel,
        _ => TorqueChannel,
    };
}
