using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Steering;

internal enum ReferenceSource
{
    Demand,
    Schedule,
}

/// <summary>The references that a farm's turbines should follow now, in the time of its records.</summary>
/// <param name="ValidFrom">The end of the farm's last record.</param>
/// <param name="MostKw">The demand or the grid's limit; null for neither.</param>
/// <param name="WindSpeedMs">The free wind that the last records show; null if the references do not go by it.</param>
internal sealed record ReferenceSet(
    string Farm,
    ReferenceSource Source,
    DateTime ValidFrom,
    DateTime ValidUntil,
    double? MostKw,
    double? WindSpeedMs,
    double? WindDirectionDeg,
    ImmutableArray<LiveReference> Turbines,
    ImmutableArray<string> Notices)
{
    /// <summary>The turbines that stood in the last ten minutes because they were told to.</summary>
    public ImmutableArray<string> Rested { get; init; } = [];

    /// <summary>As a farm's own log would have it, so that they raise no stop alarm.</summary>
    public StatusLogs ToLogOfRests()
    {
        var entry = new StatusEntry(ValidFrom - ScadaRecord.Duration, ValidFrom, "twin", "Resting on its reference")
        {
            Kind = StatusKind.Stop,
            Category = StopCategory.RequestedShutdown,
        };
        return new([.. Rested.Select(id => new StatusBatch(id, [entry], IsNamedByUser: true))], CodeTable.Empty);
    }
}

/// <param name="ReferenceKw">The most that it should give, as a ten-minute mean.</param>
internal sealed record LiveReference(string Id, double ReferenceKw);
