using FarmTwin.Core.Loads;

namespace FarmTwin.Core.Loops;

/// <summary>Runs a turbine that a user has described, for the rows of its load surface.</summary>
internal static class OwnSurfaceBuilder
{
    /// <summary>It takes some seconds on one thread, and depends on nothing but its arguments.</summary>
    /// <exception cref="InvalidInputException">The turbine does not run stably.</exception>
    public static string Row(OwnSurface surface, int row, CancellationToken cancel = default)
    {
        var builder = new LoadSurfaceBuilder(surface.Spec.ToDesign(), OwnSurface.Grid) { Threads = 1, Cancel = cancel };
        var text = LoadSurfaceText.Format(builder.Row(OwnSurface.Grid.WindsMs[row]));
        return LoadSurfaceText.IsFinite(text)
            ? text
            : throw new InvalidInputException("The model has become unstable. Check the turbine's figures.");
    }
}
