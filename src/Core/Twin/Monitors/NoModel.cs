namespace FarmTwin.Core.Monitors;

/// <summary>The turbine's part of a monitor whose farm does all the learning.</summary>
internal sealed record NoModel;
