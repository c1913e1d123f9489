using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Status;
using FarmTwin.Core.Vibration;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.History;

/// <summary>
/// The series of one farm. Records, signals, loads, findings and events are the truth; the others can be folded from
/// them again.
/// </summary>
internal sealed class FarmHistory(IHistoryStore store, string farm)
{
    private const string OfTheFarm = "";

    public Series<ImmutableArray<FarmEvent>> Events => Json<ImmutableArray<FarmEvent>>(OfTheFarm, "events");

    /// <summary>Under the day whose step closed them.</summary>
    public Series<ImmutableArray<ClosedAlarm>> ClosedAlarms => Json<ImmutableArray<ClosedAlarm>>(OfTheFarm, "alarms");

    /// <summary>By turbine, an encoded book of the records that were judged by their neighbours' wind.</summary>
    public Series<Dictionary<string, byte[]>> LentWinds => Json<Dictionary<string, byte[]>>(OfTheFarm, "lent-winds");

    public Series<FarmWatch> WatchCheckpoints => Json<FarmWatch>(OfTheFarm, "checkpoints");

    public OneValue<ImportNote?> LatestImport => new(Json<ImportNote?>(OfTheFarm, "import"));

    /// <summary>Each under the day whose number is its own.</summary>
    public Series<ImportEntry> Imports => Json<ImportEntry>(OfTheFarm, "imports");

    public OneValue<LogStart?> ImportsStart => new(Json<LogStart?>(OfTheFarm, "imports-start"));

    /// <summary>Where a restore gathers the farm's next history. No farm's name has a control character.</summary>
    public FarmHistory Incoming => new(store, IncomingName);

    /// <summary>A copy of the fleet's own state. It is kept under no farm's name.</summary>
    public OneValue<string?> FleetCopy => new(Json<string?>(OfTheFarm, "fleet"));

    private string IncomingName => $"{farm}\n";

    public OneValue<Schedule?> AppliedSchedule => new(Json<Schedule?>(OfTheFarm, "schedule"));

    public OneValue<AlarmOutbox> Outbox(string receiver) => new(Json<AlarmOutbox>(OfTheFarm, $"outbox-{receiver}"));

    public Series<ScadaPart[]> Records(string turbine) => Records(turbine, ChannelSet.All);

    /// <param name="wanted">No other channel is decoded.</param>
    public Series<ScadaPart[]> Records(string turbine, ChannelSet wanted) => new(
        store, new(farm, turbine, "records"), parts => PartCodec.Encode(parts), day => PartCodec.Decode(day, wanted));

    public Series<SignalDay> Signals(string turbine) => Signals(turbine, _ => true);

    /// <param name="isWanted">No other signal is decoded.</param>
    public Series<SignalDay> Signals(string turbine, Predicate<NamedSignal> isWanted) =>
        new(store, new(farm, turbine, "signals"), day => day.Encode(), day => SignalDay.Decode(day, isWanted));

    /// <summary>Written with the signals themselves, so that listing them does not read them all.</summary>
    public OneValue<ImmutableArray<SignalExtent>> SignalExtents(string turbine) =>
        new(Json<ImmutableArray<SignalExtent>>(turbine, "signal-list"));

    public Series<LoadLine> Loads(string turbine, LoadKind kind) =>
        new(store, new(farm, turbine, $"{kind.Kebab()}-loads"), line => line.Encode(), LoadLine.Decode);

    /// <summary>The rows of its log that may be stops or curtailments, each under its last day.</summary>
    public Series<ImmutableArray<StatusEntry>> Stops(string turbine) =>
        Json<ImmutableArray<StatusEntry>>(turbine, "log-stops");

    /// <summary>The log's other rows, which are many, and which no fold reads.</summary>
    public Series<ImmutableArray<StatusEntry>> Messages(string turbine) =>
        Json<ImmutableArray<StatusEntry>>(turbine, "log-messages");

    public Series<DayBook> Books(string turbine) =>
        new(store, new(farm, turbine, "books"), book => book.Encode(), DayBook.Decode);

    public Series<DaySummary> Summaries(string turbine) => Json<DaySummary>(turbine, "summaries");

    public Series<TurbineTwin> TwinCheckpoints(string turbine) => Json<TurbineTwin>(turbine, "checkpoints");

    /// <summary>The farm writes those of all its turbines in one transaction, and each reads its own.</summary>
    public OneValue<Standing?> Standing(string turbine) => new(Json<Standing?>(turbine, "standing"));

    /// <summary>Under the day of their detection. They cannot be folded again, as fast samples are not kept.</summary>
    public Series<ImmutableArray<FaultEpisode>> ClosedFaults(string turbine) =>
        Json<ImmutableArray<FaultEpisode>>(turbine, "faults");

    public OneValue<DiagnosisState> Diagnosis(string turbine) => new(Json<DiagnosisState>(turbine, "diagnosis"));

    /// <summary>What is kept of its vibration recordings, which are not.</summary>
    public Series<ImmutableArray<VibrationReading>> Vibration(string turbine) =>
        Json<ImmutableArray<VibrationReading>>(turbine, "vibration");

    /// <summary>Any series, with its values as bytes.</summary>
    public Series<byte[]> Raw(string turbine, string name) =>
        new(store, new(farm, turbine, name), bytes => bytes, bytes => bytes);

    /// <summary>Removes all that has been folded of a turbine.</summary>
    public IEnumerable<HistoryChange> Unfold(string turbine) =>
        new[] { Books(turbine).Key, Summaries(turbine).Key, TwinCheckpoints(turbine).Key, Standing(turbine).Key }
            .Select(key => new HistoryChange.Truncate(key, default));

    /// <summary>Those that have a value, in order of turbine and name.</summary>
    public async Task<List<SeriesKey>> ListSeries() =>
    [
        .. (await store.List(farm)).OrderBy(key => key.Turbine, StringComparer.Ordinal)
            .ThenBy(key => key.Name, StringComparer.Ordinal),
    ];

    /// <summary>Those that have any series, whatever the farm's state says.</summary>
    public async Task<ImmutableArray<string>> ListTurbines() =>
        [.. (await store.List(farm)).Select(key => key.Turbine).Except([OfTheFarm])];

    public async Task<ImmutableArray<FarmEvent>> ReadEvents() =>
        [.. (await Events.Read()).SelectMany(day => day.Value)];

    public Task Write(params IReadOnlyList<HistoryChange> changes) => store.Write(changes);

    public Task Delete() => store.DeleteFarm(farm);

    /// <summary>Puts <see cref="Incoming"/> in place of all this at once, unless that is empty.</summary>
    public Task TakeIncoming() => store.ReplaceFarm(farm, IncomingName);

    private Series<T> Json<T>(string turbine, string name) => new(
        store,
        new(farm, turbine, name),
        value => JsonSerializer.SerializeToUtf8Bytes(new Stored<T> { Value = value }, TwinSerialization.Stored),
        bytes => JsonSerializer.Deserialize<Stored<T>>(bytes, TwinSerialization.Stored)!.Open()!);
}
