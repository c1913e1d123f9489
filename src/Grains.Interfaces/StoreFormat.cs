using FarmTwin.Core;

namespace FarmTwin.Grains.Interfaces;

/// <summary>
/// The one number that a store, a backup and each value in them carry, so that no older program opens them.
/// </summary>
internal static class StoreFormat
{
    /// <summary>
    /// Raise it with any change that an older program would misread or drop, and migrate the older form.
    /// </summary>
    public const int Current = 2;

    /// <param name="what">To open the message with, as "The backup".</param>
    public static void RefuseNewer(int format, string what)
    {
        if (format > Current)
        {
            throw new InvalidInputException($"{what} has format {format}, which needs a newer FarmTwin.");
        }
    }
}
