using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Turbines;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Imports;

/// <summary>What an import says of its turbines, in its query and in its load table and turbine file.</summary>
internal sealed record TurbineFacts(Asset Stated, OwnLoads OwnLoads, List<string> Notices)
{
    public static TurbineFacts Read(Asset byQuery, Upload upload)
    {
        var (table, notices) = upload.LoadTable is { } file ? LoadTableFile.Read(file) : (null, []);
        var hasCurves = upload.TurbineFile is { } given && TurbineFile.HasCurves(given, upload.Included);
        if (hasCurves)
        {
            byQuery = byQuery.Over(TurbineFile.Facts(upload.TurbineFile!, upload.Included, notices));
            notices.Add($"{upload.TurbineFile!.Name}: its curves hold wherever a turbine's records show none. "
                + "Loads stay as they were.");
        }

        var surface = upload.TurbineFile is { } described && !hasCurves
            ? OwnSurface.Of(DesignFile.Read(described, upload.Included))
            : null;
        if (surface is not null)
        {
            Check(surface.Spec, byQuery, upload.TurbineFile!.Name);
            notices.Add($"{surface.Spec.Name}: its load surface is computed once, which takes a while. The turbine "
                + "file gives the rating and the rotor's size too.");
        }

        var byFiles = new Asset
        {
            RatedPowerKw = surface?.Spec.RatedPowerKw,
            RotorDiameterM = surface?.Spec.RotorDiameterM,
            HubHeightM = surface?.Spec.HubHeightM,
            LoadTable = table?.Key,
            TurbineFile = surface?.Key,
        };
        return new(byFiles.Over(byQuery), OwnLoads.Of(table, surface), notices);
    }

    private static void Check(TurbineSpec spec, Asset byQuery, string file)
    {
        if ((byQuery.RatedPowerKw ?? spec.RatedPowerKw) != spec.RatedPowerKw
            || (byQuery.RotorDiameterM ?? spec.RotorDiameterM) != spec.RotorDiameterM)
        {
            throw new InvalidInputException($"{file} has {spec.RatedPowerKw} kW and {spec.RotorDiameterM} m. Leave out "
                + "`ratedPowerKw` and `rotorDiameterM`, or give the same.");
        }

        // A turbine whose controller cannot be tuned is refused now, and not by the job.
        spec.ToDesign();
    }
}
