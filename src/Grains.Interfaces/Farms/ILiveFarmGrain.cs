using FarmTwin.Core.Simulation;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A farm in a second-scale simulation. It lives in memory, and nothing of it is stored.</summary>
[Alias("live-farm")]
internal interface ILiveFarmGrain : IGrainWithStringKey
{
    Task StartLive(LiveScenario scenario);

    /// <summary>A frame for each second; none once the scenario is over.</summary>
    Task<ImmutableArray<LiveSecond>> AdvanceLive(int seconds);
}
