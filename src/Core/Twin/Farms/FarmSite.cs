using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Farms;

/// <summary>
/// What is known of a turbine. Its place is in metres from the first that has one; any fact may be null.
/// </summary>
internal sealed record SiteTurbine(
    string Id, double? EastM, double? NorthM, double? RatedPowerKw, double? RotorDiameterM, string? Model,
    DateTime? CommissionedAt);

internal sealed record FarmSite(ImmutableArray<SiteTurbine> Turbines)
{
    public static FarmSite Of(FarmDefinition farm)
    {
        var origin =
            farm.TurbineIds().Select(id => farm.Turbines[id].Position).FirstOrDefault(place => place is not null);
        return new(
        [
            .. from id in farm.TurbineIds()
               let asset = farm.Turbines[id]
               let place = asset.Position?.From(origin!)
               select new SiteTurbine(
                   id,
                   place?.EastM.Places(1),
                   place?.NorthM.Places(1),
                   asset.RatedPowerKw,
                   asset.RotorDiameterM,
                   asset.Model,
                   asset.CommissionedAt),
        ]);
    }
}
