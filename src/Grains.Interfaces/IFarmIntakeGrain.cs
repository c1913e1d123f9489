using FarmTwin.Core.Assets;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Grains.Interfaces;

/// <summary>The farm as the gateway and the fleet see it.</summary>
[Alias("farm-intake")]
internal interface IFarmIntakeGrain : IGrainWithStringKey
{
    /// <summary>Commits all the records or none. It returns before they are folded into the twin.</summary>
    Task<ImportOutcome> Import(ImportCommand command);

    /// <summary>The latest first; none for a farm that is not there.</summary>
    Task<ImmutableArray<RememberedMapping>> GetMappings();

    /// <summary>How many of its turbines have records left to fold.</summary>
    Task<int> CountBehind();

    /// <summary>Lays loads over a turbine's earlier ones, or takes those of their time out.</summary>
    Task<LoadReceipt> ImportLoads(string turbineId, ImmutableArray<LoadPacket> packets, bool withdraw);

    /// <summary>Has a turbine diagnose its next fast samples, and keeps the faults.</summary>
    Task<DiagnosisStep> Diagnose(string turbineId, SamplePacket samples);

    /// <summary>Keeps the faults that a simulated turbine has found in itself.</summary>
    Task NoteFaults(string turbineId, DiagnosisState state);

    /// <summary>What a turbine was doing at a time, by its records. It refuses a time that they cannot class.</summary>
    Task<OperatingClass> GetClass(string turbineId, DateTime at);

    /// <summary>Keeps a recording's figure, in place of any of the same time and stage.</summary>
    Task NoteVibration(string turbineId, VibrationReading reading);

    /// <summary>It changes whenever the farm's health may have.</summary>
    Task<Guid> GetStamp();

    Task<FarmSite> GetSite();

    /// <summary>For each of these turbines, over the month that begins with this day.</summary>
    Task<ImmutableArray<TurbineEvidence>> GetEvidence(string[] turbineIds, DateOnly month);

    /// <summary>The bits of every channel that any of its turbines has had.</summary>
    Task<uint> GetChannels();

    /// <summary>A page of a turbine's days from this one on, as encoded parts; none after its last.</summary>
    Task<byte[]> GetRecords(string turbineId, DateOnly firstDay, DateOnly lastDay);

    /// <summary>
    /// Folds a bounded amount of what is outstanding, so that no call runs long. True when none is left.
    /// </summary>
    Task<bool> CatchUp();

    /// <summary>Takes its controllers' load surfaces that are ready, and keeps the others' jobs going.</summary>
    Task<ImmutableArray<SurfaceStatus>> CollectSurfaces();

    /// <summary>A copy to plan on.</summary>
    Task<FarmModel> Fork();

    /// <summary>The undisturbed wind of its last two years, as encoded parts.</summary>
    Task<byte[]> GetFreeWind();

    /// <summary>
    /// Makes an empty farm for simulated records, in place of an earlier one. A real farm is refused.
    /// </summary>
    Task StartSimulated(FarmSettings settings);

    /// <summary>False if there was no such farm.</summary>
    Task<bool> Delete();
}

/// <param name="Packets">Later ones win over earlier ones.</param>
/// <param name="Stated">Facts given beside the layout. They hold for the turbines of the packets.</param>
[GenerateSerializer, Immutable, Alias("import-command")]
internal sealed record ImportCommand(
    [property: Id(0)] ImmutableArray<RecordPacket> Packets,
    [property: Id(1)] Layout? Layout,
    [property: Id(2)] Asset Stated)
{
    /// <summary>Without packets, the one turbine that the stated facts are about; null for all.</summary>
    [Id(3)]
    public string? Turbine { get; init; }

    [Id(4)]
    public bool DryRun { get; init; }

    [Id(5)]
    public bool IsSimulated { get; init; }

    /// <summary>Those that the user gave for these files.</summary>
    [Id(6)]
    public ImmutableArray<RememberedMapping> Mappings { get; init; } = [];
}

/// <summary>A batch of records, packed for the wire.</summary>
[GenerateSerializer, Immutable, Alias("record-packet")]
internal sealed record RecordPacket(
    [property: Id(0)] string Source,
    [property: Id(1)] string Turbine,
    [property: Id(2)] uint Channels,
    [property: Id(3)] byte[] Parts)
{
    public static RecordPacket Pack(RecordBatch batch) =>
        new(batch.Source, batch.Turbine, batch.Channels.Bits, batch.Encoded);

    public RecordBatch Unpack() => new(Source, Turbine, new(Channels), Parts);
}
