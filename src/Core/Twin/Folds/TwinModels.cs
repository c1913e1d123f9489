namespace FarmTwin.Core.Folds;

internal static class TwinModels
{
    /// <summary>
    /// Raise this with any change to what records fold to, the load surface included. A farm that was folded under
    /// another version folds its whole history again when it is next used.
    /// </summary>
    public const int Version = 5;
}
