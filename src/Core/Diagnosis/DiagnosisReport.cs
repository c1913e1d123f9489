using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis;

/// <summary>One finding in a recording, whose own seconds its times are.</summary>
/// <param name="Part">Null unless it was isolated.</param>
/// <param name="Unit">Of the estimate's values.</param>
internal sealed record Finding(
    string? Part,
    ImmutableArray<string> Suspects,
    double DetectedSeconds,
    double? IsolatedSeconds,
    double? ClearedSeconds,
    string Description,
    FaultEstimate? Estimate,
    string? Unit,
    Remedy Remedy,
    ImmutableArray<string> Relations);

/// <summary>What the detectors found in a recording.</summary>
/// <param name="SkippedSamples">Those that a twin had passed already.</param>
/// <param name="Doubts">Detections that nothing confirmed.</param>
internal sealed record DiagnosisReport(
    string Type, int Samples, int SkippedSamples, ImmutableArray<Finding> Faults, ImmutableArray<Finding> Doubts)
{
    public static DiagnosisReport Of(string type, int samples, int skipped, IEnumerable<FaultEpisode> episodes)
    {
        var findings = episodes.OrderBy(episode => episode.DetectedSeconds)
            .ToLookup(
                episode => episode.IsConfirmed, episode => Describe(episode.Retimed(seconds => seconds.Places(4))));
        return new(type, samples, skipped, [.. findings[true]], [.. findings[false]]);
    }

    private static Finding Describe(FaultEpisode episode)
    {
        var part = episode.IsolatedSeconds is null ? null : PartName.Of(episode.Parts[0]);
        return new(
            part?.Name,
            PartSet.Of(episode.Parts).Names(),
            episode.DetectedSeconds,
            episode.IsolatedSeconds,
            episode.ClearedSeconds,
            episode.Describe(),
            episode.Estimate,
            part?.Unit,
            episode.Remedy,
            episode.Relations);
    }
}
