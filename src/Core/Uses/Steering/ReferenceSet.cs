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
    ImmutableArray<string> Notices);

/// <param name="ReferenceKw">The most that it should give, as a ten-minute mean.</param>
internal sealed record LiveReference(string Id, double ReferenceKw);
