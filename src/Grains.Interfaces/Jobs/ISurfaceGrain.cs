using FarmTwin.Core.Control;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Loads;

namespace FarmTwin.Grains.Interfaces;

/// <summary>One controller's load surface as a durable job. All farms and studies share it.</summary>
[Alias("surface")]
internal interface ISurfaceGrain : IGrainWithStringKey
{
    /// <summary>Starts or resumes the job, and gives what is done so far without waiting.</summary>
    Task<ControllerSurface> Require(ControllerSetting controller);
}

internal static class SurfaceGrains
{
    public static Task<ControllerSurface[]> RequireSurfaces(
        this IGrainFactory grains, IEnumerable<ControllerSetting> controllers) =>
        Task.WhenAll(controllers.Select(controller =>
            grains.GetGrain<ISurfaceGrain>($"{TwinModels.Version}/{controller}").Require(controller)));
}
