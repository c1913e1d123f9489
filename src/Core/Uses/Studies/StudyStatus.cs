namespace FarmTwin.Core.Studies;

internal enum StudyState
{
    Running,
    Done,
    Cancelled,
    Failed,
}

/// <param name="Progress">The share of its periods that are done.</param>
internal sealed record StudyStatus(string Id, string Name, StudyState State, double Progress, string? Failure);
