namespace FarmTwin.Grains.Interfaces;

/// <summary>Reads all of a farm that cannot be folded again, keyed by its name.</summary>
[Alias("backup")]
internal interface IBackupGrain : IGrainWithStringKey
{
    Task<FarmBackup> GetBackup();

    Task<SeriesPage> GetPage(string turbineId, string series, DateOnly firstDay);
}

/// <param name="State">The farm's own, as stored JSON.</param>
/// <param name="Pages">The first of each series.</param>
[GenerateSerializer, Immutable, Alias("farm-backup-head")]
internal sealed record FarmBackup([property: Id(0)] string State, [property: Id(1)] SeriesPage[] Pages);

/// <summary>Some days of a series, as they are stored.</summary>
/// <param name="Next">Where the next page begins; null after the last.</param>
[GenerateSerializer, Immutable, Alias("series-page")]
internal sealed record SeriesPage(
    [property: Id(0)] string Turbine,
    [property: Id(1)] string Series,
    [property: Id(2)] Dictionary<DateOnly, byte[]> Days,
    [property: Id(3)] DateOnly? Next)
{
    /// <summary>A message for each day that it leaves out.</summary>
    [Id(4)]
    public ImmutableArray<string> Damaged { get; init; } = [];
}
