using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A turbine as its farm, its farm's intake and the gateway see it.</summary>
[Alias("turbine-work")]
internal interface ITurbineWorkGrain : IGrainWithStringKey
{
    /// <summary>Folds a bounded stretch of its history.</summary>
    Task<FoldStep> Advance(FoldOrder order);

    /// <summary>Makes what it has folded the twin that it answers from, and saves that whole.</summary>
    Task Settle();

    /// <summary>Null while it has no folded records.</summary>
    Task<TurbineView?> GetView();

    Task SetReference(double referenceKw);

    /// <summary>A page of its stored days from this one on, with these named signals.</summary>
    Task<StoredDays> GetRecords(DateOnly firstDay, DateOnly lastDay, ImmutableArray<string> signals);

    Task<TurbineSignals> GetSignals();

    /// <summary>Refuses loads that cannot be its own, and describes those that can.</summary>
    Task<LoadReceipt> AdmitLoads(ImmutableArray<LoadPacket> packets, bool withdraw);

    /// <summary>Diagnoses its next fast samples, and keeps the faults. Its detectors live in memory.</summary>
    Task<DiagnosisStep> Diagnose(SamplePacket samples);

    /// <summary>Keeps the faults that it has found in itself in a simulation.</summary>
    Task KeepFaults(DiagnosisState state);

    /// <summary>What it was doing at a time, by its records. It refuses a time that they cannot class.</summary>
    Task<OperatingClass> GetClass(DateTime at);

    /// <summary>Keeps a recording's figure, in place of any of the same time and stage.</summary>
    Task KeepVibration(VibrationReading reading);

    /// <summary>Sets its dynamic model up for a second-scale simulation.</summary>
    Task StartLive(LiveStart start);

    /// <summary>Advances that model by one second.</summary>
    Task<SecondReading> AdvanceLive(SecondOrder order);

    Task Delete();
}

/// <param name="Revision">The turbine rewinds once for each revision, however often the order is repeated.</param>
/// <param name="From">The first day whose records or events have changed.</param>
/// <param name="IsDraft">If so, the turbine answers from its earlier twin until it is told to settle.</param>
[GenerateSerializer, Immutable, Alias("fold-order")]
internal sealed record FoldOrder(
    [property: Id(0)] Guid Revision,
    [property: Id(1)] DateOnly From,
    [property: Id(2)] TurbineBrief Brief,
    [property: Id(3)] bool IsDraft);

/// <param name="IsDone">Whether it has reached the end of its history.</param>
/// <param name="First">With <paramref name="Last"/>, the starts of the records folded so far; null for none.</param>
[GenerateSerializer, Immutable, Alias("fold-step")]
internal sealed record FoldStep(
    [property: Id(0)] bool IsDone, [property: Id(1)] DateTime? First, [property: Id(2)] DateTime? Last);

/// <summary>What a turbine gives its farm to report and to dispatch with.</summary>
[GenerateSerializer, Immutable, Alias("turbine-view")]
internal sealed record TurbineView(
    [property: Id(0)] TurbineReport Report,
    [property: Id(1)] ModelTurbine Model,
    [property: Id(2)] ImmutableArray<Yardstick> Yardsticks);

/// <summary>Some days of a turbine's history, packed for the wire.</summary>
/// <param name="Records">Its ten-minute records, as encoded parts.</param>
/// <param name="Next">Where the next page begins; null after the last.</param>
[GenerateSerializer, Immutable, Alias("stored-days")]
internal sealed record StoredDays(
    [property: Id(0)] byte[] Records,
    [property: Id(1)] Dictionary<DateOnly, byte[]> Signals,
    [property: Id(2)] DateOnly? Next)
{
    public RecordPage Unpack(ImmutableArray<string> names) => RecordPage.Of(
        DayBlock.Records(PartCodec.Decode(Records)),
        Signals.Select(day => (day.Key, SignalDay.Decode(day.Value))),
        names);
}
