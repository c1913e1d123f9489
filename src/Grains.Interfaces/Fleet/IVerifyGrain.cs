using FarmTwin.Core.Corrections;

namespace FarmTwin.Grains.Interfaces;

/// <summary>Reads what is stored, past whatever the other grains hold in memory. It changes nothing.</summary>
[Alias("verify")]
internal interface IVerifyGrain : IGrainWithIntegerKey
{
    Task<StoreCheck> CheckFarm(string farm);

    /// <summary>What belongs to no farm: the store's own files, the list of farms, and these studies.</summary>
    Task<StoreCheck> CheckRest(ImmutableArray<string> studies);
}
