using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Simulation;

namespace FarmTwin.Grains.Interfaces;

/// <summary>One turbine. Only its farm calls it, which keeps the two in step.</summary>
[Alias("turbine")]
internal interface ITurbineGrain : IGrainWithStringKey
{
    /// <summary>Folds a bounded stretch of its records. True when it has reached their end.</summary>
    Task<bool> Advance(FoldOrder order);

    Task<TurbineCondition> GetCondition(TurbineBrief brief);

    Task SetReference(double referenceKw);

    /// <summary>Carries its diagnosis on from a state. Its detectors live in memory.</summary>
    Task<DiagnosisState> Diagnose(SamplePacket samples, DiagnosisState state);

    /// <summary>Sets its dynamic model up for a second-scale simulation.</summary>
    Task StartLive(LiveStart start);

    /// <summary>Advances that model by one second.</summary>
    Task<SecondReading> AdvanceLive(SecondOrder order);

    Task Delete();
}

/// <param name="Revision">The turbine rewinds once for each revision, however often the order is repeated.</param>
/// <param name="From">The first day whose records or events have changed.</param>
[GenerateSerializer, Immutable, Alias("fold-order")]
internal sealed record FoldOrder(
    [property: Id(0)] long Revision,
    [property: Id(1)] DateOnly From,
    [property: Id(2)] TurbineBrief Brief);
