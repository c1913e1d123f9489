using FarmTwin.Core.Studies;

namespace FarmTwin.Grains.Interfaces;

/// <summary>
/// Numbers the changes of farms and studies, so that a listener can go on where it was. It has key 0.
/// </summary>
[Alias("changes")]
internal interface IChangesGrain : IGrainWithIntegerKey
{
    /// <param name="place">An earlier answer's; null for now. From one that it does not know, all has changed.</param>
    Task<ChangesSince> Since(string? place);
}

/// <param name="From">The place before the first change.</param>
/// <param name="Changes">In order, and only the latest of each farm and study.</param>
[GenerateSerializer, Immutable, Alias("changes-since")]
internal sealed record ChangesSince([property: Id(0)] string From, [property: Id(1)] PlacedChange[] Changes);

[GenerateSerializer, Immutable, Alias("placed-change")]
internal sealed record PlacedChange(
    [property: Id(0)] string Place, [property: Id(1)] string? Farm, [property: Id(2)] StudyStatus? Study);
