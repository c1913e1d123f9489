namespace FarmTwin.Core.Folds;

internal static class TwinModels
{
    /// <summary>
    /// Raise this with any change to what records fold to, the load surface included. A farm that was folded under
    /// an earlier version folds its whole history again when it is next used, and one of a later version is refused.
    /// </summary>
    public const int Version = 7;

    /// <summary>Folding it again under today's models would drop whatever they do not know.</summary>
    public static void RefuseNewer(int version, string farm)
    {
        if (version > Version)
        {
            throw new InvalidInputException(
                $"Farm '{farm}' was folded under version {version} of the models, which needs a newer FarmTwin.");
        }
    }
}
