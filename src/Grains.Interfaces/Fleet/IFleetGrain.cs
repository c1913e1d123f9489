using FarmTwin.Core.Health;

namespace FarmTwin.Grains.Interfaces;

/// <summary>All farms. There is one, with key 0.</summary>
[Alias("fleet")]
public interface IFleetGrain : IGrainWithIntegerKey
{
    /// <summary>In ordinal order.</summary>
    Task<ImmutableArray<string>> GetFarmNames();

    Task<ImmutableArray<FarmHealth>> GetHealth();

    /// <summary>Deletes a farm with all its records.</summary>
    Task DeleteFarm(string name);
}

/// <summary>The fleet as the gateway sees it.</summary>
[Alias("fleet-register")]
internal interface IFleetRegisterGrain : IGrainWithIntegerKey
{
    Task Register(string name);

    Task RegisterStudy(string id);

    /// <summary>In the order of their first start.</summary>
    Task<ImmutableArray<string>> GetStudies();
}
