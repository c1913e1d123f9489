using FarmTwin.Core.Studies;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A study as a durable job, keyed by its id. No call waits for the work.</summary>
[Alias("study")]
internal interface IStudyGrain : IGrainWithStringKey
{
    /// <summary>Starts it, or resumes it if it was cancelled or has failed.</summary>
    Task<StudyStatus> Start(StudyPlan plan);

    /// <summary>Also resumes a study that a restart has interrupted.</summary>
    Task<StudyStatus> GetStatus();

    Task<StudyResult> GetResult();

    Task<StudyStatus> Cancel();

    /// <summary>Its plan and result as stored JSON, without the periods of an unfinished run.</summary>
    Task<string> GetBackup();

    /// <summary>A study that is here already stays as it is, since an id is a digest of the plan.</summary>
    Task Restore(string state);
}

/// <summary>One strategy of a study. The cases are what spreads over the cluster.</summary>
[Alias("study-case")]
internal interface IStudyCaseGrain : IGrainWithStringKey
{
    /// <summary>Goes on from the last period saved.</summary>
    Task Run(StudyPlan plan, int strategy);

    Task<CaseProgress> GetProgress();

    Task Pause();

    Task Delete();
}

[GenerateSerializer, Immutable, Alias("case-progress")]
internal sealed record CaseProgress(
    [property: Id(0)] int Periods,
    [property: Id(1)] bool IsRunning,
    [property: Id(2)] string? Failure);
