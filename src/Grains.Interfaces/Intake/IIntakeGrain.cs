using FarmTwin.Core.Assets;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Vibration;

namespace FarmTwin.Grains.Interfaces;

/// <summary>
/// The one way by which history gets into a farm or is erased, keyed by its name. It does one at a time.
/// </summary>
[Alias("intake")]
internal interface IIntakeGrain : IGrainWithStringKey
{
    /// <summary>Commits all the records or none. It returns before they are folded into the twin.</summary>
    Task<ImportOutcome> Import(ImportCommand command);

    Task<ImportList> GetImports();

    /// <summary>Commits all of it or nothing. It returns before the farm has been folded again.</summary>
    Task<CorrectionReport> Correct(Correction correction);

    /// <summary>Lays loads over a turbine's earlier ones, or takes those of their time out.</summary>
    Task<LoadReceipt> ImportLoads(string turbineId, ImmutableArray<LoadPacket> packets, bool withdraw);

    /// <inheritdoc cref="ITurbineWorkGrain.Diagnose"/>
    Task<DiagnosisStep> Diagnose(string turbineId, SamplePacket samples);

    /// <inheritdoc cref="ITurbineWorkGrain.KeepFaults"/>
    Task KeepFaults(string turbineId, DiagnosisState state);

    /// <inheritdoc cref="ITurbineWorkGrain.KeepVibration"/>
    Task KeepVibration(string turbineId, VibrationReading reading);

    /// <inheritdoc cref="IFarmUpkeepGrain.StartSimulated"/>
    Task StartSimulated(FarmDefinition start);

    /// <summary>Pages are gathered beside the farm, which works on until the restore ends.</summary>
    Task BeginRestore(Guid restore);

    Task RestorePage(Guid restore, SeriesPage page);

    /// <inheritdoc cref="IFarmUpkeepGrain.TakeRestored"/>
    Task EndRestore(Guid restore, string state);

    /// <inheritdoc cref="IFarmUpkeepGrain.Delete"/>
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

    /// <summary>The load table and the turbine file that the stated facts name.</summary>
    [Id(7)]
    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    /// <summary>Those that the user gave for these files.</summary>
    [Id(6)]
    public ImmutableArray<RememberedMapping> Mappings { get; init; } = [];

    /// <summary>The signals that the user has named with it.</summary>
    [Id(8)]
    public Thermometers Thermometers { get; init; } = Thermometers.ByWords;

    [Id(9)]
    public StatusLogs Logs { get; init; } = StatusLogs.None;

    /// <summary>The same in a call that is repeated.</summary>
    [Id(10)]
    public Guid Request { get; init; } = Guid.NewGuid();

    /// <summary>Their names, for the log.</summary>
    [Id(11)]
    public ImmutableArray<string> Files { get; init; } = [];

    [Id(12)]
    public bool AllowsFarDates { get; init; }
}

/// <summary>A batch of records and signals, packed for the wire.</summary>
[GenerateSerializer, Immutable, Alias("record-packet")]
internal sealed record RecordPacket(
    [property: Id(0)] string Source,
    [property: Id(1)] string Turbine,
    [property: Id(2)] ulong Channels,
    [property: Id(3)] byte[] Parts,
    [property: Id(4)] Dictionary<DateOnly, byte[]> SignalDays,
    [property: Id(5)] ImmutableArray<SignalExtent> SignalExtents)
{
    public static RecordPacket Pack(RecordBatch batch) =>
        new(batch.Source, batch.Turbine, batch.Channels.Bits, batch.Encoded, batch.Signals.Days, batch.Signals.Extents);

    public RecordBatch Unpack() =>
        new(Source, Turbine, new(Channels), Parts) { Signals = new(SignalDays, SignalExtents) };
}
