using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Health;

namespace FarmTwin.Grains.Interfaces;

/// <summary>
/// One turbine, with its description, its learned models, its damage and its remaining life. Get it with
/// <see cref="TurbineGrains.GetTurbine"/>.
/// </summary>
/// <remarks>
/// It answers as of its farm's last fold, and never waits for one. Live records are folded when the farm is next asked,
/// and at the latest after a minute. A turbine without folded records throws <see cref="NotFoundException"/>.
/// </remarks>
[Alias("turbine")]
public interface ITurbineGrain : IGrainWithStringKey
{
    [Alias("get-health")]
    Task<TurbineHealth> GetHealth();

    /// <summary>What a power reference would cost it in power and wear. Nothing is applied.</summary>
    [Alias("get-cost")]
    Task<ReferenceCost> GetCost(ReferenceQuery query);
}

public static class TurbineGrains
{
    public static ITurbineGrain GetTurbine(this IGrainFactory grains, string farm, string turbineId) =>
        grains.GetGrain<ITurbineGrain>(new TurbineKey(farm, turbineId).ToString());

    internal static ITurbineWorkGrain GetTurbineWork(this IGrainFactory grains, string farm, string turbineId) =>
        grains.GetGrain<ITurbineWorkGrain>(new TurbineKey(farm, turbineId).ToString());
}
