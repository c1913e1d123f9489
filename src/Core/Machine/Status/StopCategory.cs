namespace FarmTwin.Core.Status;

/// <summary>
/// The categories of IEC 61400-26-1, by rising priority: where two overlap, the later one has the time. The numbers are
/// stored.
/// </summary>
internal enum StopCategory : byte
{
    /// <summary>Not one of the standard's: no log gives a category.</summary>
    Unexplained = 0,
    FullPerformance = 1,
    PartialPerformance = 2,
    ReadyStandby = 3,
    TechnicalStandby = 4,
    OutOfEnvironmentalSpecification = 5,
    RequestedShutdown = 6,
    OutOfElectricalSpecification = 7,
    ScheduledMaintenance = 8,
    PlannedCorrectiveAction = 9,
    ForcedOutage = 10,
    Suspended = 11,
    ForceMajeure = 12,
}

internal static class StopCategories
{
    /// <summary>Whether somebody outside the turbine has told it to stand or to hold back.</summary>
    public static bool IsOrdered(this StopCategory category) =>
        category is StopCategory.PartialPerformance or StopCategory.RequestedShutdown;

    /// <summary>Whether it is curtailment or maintenance, and so says nothing of the turbine's condition.</summary>
    public static bool IsPlanned(this StopCategory category) => category.IsOrdered()
        || category is StopCategory.ScheduledMaintenance or StopCategory.PlannedCorrectiveAction;
}
