using FarmTwin.Core.Calibrating;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Gateway.Http;

namespace FarmTwin.Gateway.Studies;

internal static class TwinCopies
{
    /// <summary>A copy of the twin that a file names; null if it describes its farm itself.</summary>
    public static async Task<TwinCopy?> Of(ScenarioFile file, IGrainFactory grains)
    {
        if (file.Twin is null)
        {
            return null;
        }

        var farm = new NamedFarm(file.Twin, grains);

        // A study keeps its copy for good, so it is worth the wait for an import that is being folded.
        await farm.AwaitFold();
        return await farm.Queries.GetCopy();
    }
}
