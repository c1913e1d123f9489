using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Health;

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
    /// <summary>Faults come one by one, and a wrong model shows everywhere at once.</summary>
    private const int FaultsOfAWrongType = 3;
    private const double AtOnceSeconds = 30;

    public ImmutableArray<string> Notices { get; init; } = [];

    public static DiagnosisReport Of(SampleBatch batch, int skipped, IEnumerable<FaultEpisode> episodes)
    {
        var findings = episodes.OrderBy(episode => episode.DetectedSeconds)
            .ToLookup(
                episode => episode.IsConfirmed, episode => Describe(episode.Retimed(seconds => seconds.Places(4))));
        var early = findings[true].Count(fault => fault.DetectedSeconds < batch.Seconds[0] + AtOnceSeconds);
        return new(batch.Turbine.Name, batch.Seconds.Length, skipped, [.. findings[true]], [.. findings[false]])
        {
            Notices = early < FaultsOfAWrongType
                ? []
                : [$"{early} faults from the start suggest that this is no {batch.Turbine.Name}. Check `type`."],
        };
    }

    /// <summary>With a notice if the twin's turbine is not of the type's size.</summary>
    public DiagnosisReport For(SiteTurbine turbine, double typeRatedKw) =>
        typeRatedKw / turbine.RatedPowerKw is < 0.8 or > 1.25
            ? this with
            {
                Notices = Notices.Add($"{turbine.Id} is rated {turbine.RatedPowerKw:N0} kW, and {Type} "
                    + $"{typeRatedKw:N0} kW. Is this its recording?"),
            }
            : this;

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
