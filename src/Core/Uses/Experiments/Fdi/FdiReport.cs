namespace FarmTwin.Core.Experiments.Fdi;

/// <summary>How the detectors fared in a benchmark. Delays count the faulty samples seen, so the least is 1.</summary>
/// <param name="Reason">Why the samples between false alarms are null.</param>
/// <param name="PitchTest">Null without a test signal.</param>
internal sealed record FdiReport(
    string Suite,
    int Runs,
    int Seed,
    double SampleSeconds,
    long Samples,
    int FalseAlarms,
    long? SamplesBetweenFalseAlarms,
    string? Reason,
    ImmutableArray<FaultScore> Faults,
    PitchTestCost? PitchTest);

/// <param name="WorstDelaySamples">Among the runs that found it.</param>
/// <param name="BoundSamples">For a pitch gain or changed dynamics, the median of the signal-to-noise bound.</param>
/// <param name="Reason">Why a delay is null, or leaves runs out.</param>
/// <param name="Estimate">The median run's.</param>
/// <param name="PublishedScheme">For the 5 MW turbine only.</param>
internal sealed record FaultScore(
    int Id,
    string Name,
    int? RequiredSamples,
    int? PublishedSamples,
    int DetectedRuns,
    int IsolatedRuns,
    double? MedianDelaySamples,
    int? WorstDelaySamples,
    double? BoundSamples,
    string? Reason,
    string? Estimate,
    PublishedSchemeScore? PublishedScheme);

/// <summary>The same fault by the 17 relations of Sánchez Sardi (2017) alone.</summary>
/// <param name="Relations">Those that it violated in most runs.</param>
internal sealed record PublishedSchemeScore(
    int DetectedRuns,
    double? MedianDelaySamples,
    int IsolatedByColumnsRuns,
    int IsolatedByRowsRuns,
    ImmutableArray<string> Relations);

/// <param name="PitchRateDegS">The mean of its magnitude, which wears the bearings.</param>
internal sealed record PitchTestCost(
    double AmplitudeDeg, double EnergyChangePercent, double PitchRateDegS, double PitchRateWithoutDegS);
