namespace FarmTwin.Grains.Interfaces;

/// <summary>Answers a readiness probe on whichever silo is asked.</summary>
[Alias("probe")]
internal interface IProbeGrain : IGrainWithIntegerKey
{
    Task ReachStore();
}
