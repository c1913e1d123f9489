using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Signals;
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

    public Series<FarmWatch> WatchCheckpoints => Json<FarmWatch>(OfTheFarm, "checkpoints");

    public OneValue<ImportNote?> LatestImport => new(Json<ImportNote?>(OfTheFarm, "import"));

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

    /// <summary>The series that a backup must hold, and that can be read at once.</summary>
    public IEnumerable<SeriesKey> ShortTruths(IEnumerable<string> turbines) => turbines
        .SelectMany(id => new[] { ClosedFaults(id).Key, Diagnosis(id).Key, Vibration(id).Key, SignalExtents(id).Key })
        .Concat([Events.Key, AppliedSchedule.Key]);

    /// <summary>The others that it must hold.</summary>
    public IEnumerable<SeriesKey> LongTruths(IEnumerable<string> turbines) => turbines.SelectMany(id =>
        new[] { Records(id).Key, Signals(id).Key }
            .Concat(Enum.GetValues<LoadKind>().Select(one => Loads(id, one).Key)));

    public async Task<ImmutableArray<FarmEvent>> ReadEvents() =>
        [.. (await Events.Read()).SelectMany(day => day.Value)];

    public Task Write(params IReadOnlyList<HistoryChange> changes) => store.Write(changes);

    public Task Delete() => store.DeleteFarm(farm);

    private Series<T> Json<T>(string turbine, string name) => new(
        store,
        new(farm, turbine, name),
        value => JsonSerializer.SerializeToUtf8Bytes(new Stored<T> { Value = value }, TwinSerialization.Stored),
        bytes => JsonSerializer.Deserialize<Stored<T>>(bytes, TwinSerialization.Stored)!.Open()!);
}
