using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;
using Microsoft.AspNetCore.Mvc;

namespace FarmTwin.Gateway.Imports;

/// <summary>The flags of <c>farmtwin ingest</c>, in the query string.</summary>
internal sealed record ImportQuery(
    [FromQuery(Name = "map")] string[] Map,
    [FromQuery(Name = "unit")] string[] Unit,
    [FromQuery(Name = "keep")] string[] Keep,
    [FromQuery(Name = "signal")] string[] Signal,
    [FromQuery(Name = "turbine")] string? Turbine,
    [FromQuery(Name = "timezone")] string? Timezone,
    [FromQuery(Name = "dateOrder")] string? DateOrder,
    [FromQuery(Name = "stamp")] string? Stamp,
    [FromQuery(Name = "step")] int? Step,
    [FromQuery(Name = "encoding")] string? Encoding,
    [FromQuery(Name = "ratedPowerKw")] double? RatedPowerKw,
    [FromQuery(Name = "rotorDiameterM")] double? RotorDiameterM,
    [FromQuery(Name = "hubHeightM")] double? HubHeightM,
    [FromQuery(Name = "commissioned")] string? Commissioned,
    [FromQuery(Name = "loadTable")] string? LoadTable,
    [FromQuery(Name = "turbineFile")] string? TurbineFile,
    [FromQuery(Name = "fileName")] string? FileName,
    [FromQuery(Name = "dryRun")] bool DryRun = false,
    [FromQuery(Name = "allowFarDates")] bool AllowFarDates = false)
{
    public ScadaOptions ToOptions() =>
        ScadaOptions.Parse(Map, Unit, Turbine, Timezone, DateOrder, Stamp, Keep, Step, Signal);

    public Asset ToAsset() => new()
    {
        RatedPowerKw = RatedPowerKw,
        RotorDiameterM = RotorDiameterM,
        HubHeightM = HubHeightM,
        Curves = TurbineFile is null ? null : MakerCurves.None,
        CommissionedAt = Commissioned is null ? null : WrittenTime.ParseIso(Commissioned, "`commissioned`"),
        LoadTable = Withdrawal(LoadTable, Upload.LoadTablePart),
        TurbineFile = Withdrawal(TurbineFile, Upload.TurbineFilePart),
    };

    private static string? Withdrawal(string? value, string name) => value is null or Asset.NoFile
        ? value
        : throw new InvalidInputException(
            $"In the query, {name} takes only '{Asset.NoFile}'. Send the file as a part of that name.");
}
