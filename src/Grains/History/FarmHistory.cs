using System.Text.Json;
using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.History;

/// <summary>
/// The series of one farm. Records, loads, faults and events are the truth; the others can be folded from them again.
/// </summary>
internal sealed class FarmHistory(IHistoryStore store, string farm)
{
    public Series<ImmutableArray<FarmEvent>> Events => Json<ImmutableArray<FarmEvent>>("", "events");

    /// <summary>Under the day whose step closed them.</summary>
    public Series<ImmutableArray<TurbineAlarm>> ClosedAlarms => Json<ImmutableArray<TurbineAlarm>>("", "alarms");

    public Series<FarmWatch> WatchCheckpoints => Json<FarmWatch>("", "checkpoints");

    public Series<ScadaPart[]> Records(string turbine) =>
        new(store, new(farm, turbine, "records"), PartCodec.Encode, PartCodec.Decode);

    public Series<LoadLine> Loads(string turbine, Component part) =>
        new(store, new(farm, turbine, $"{part.Kebab()}-loads"), line => line.Encode(), LoadLine.Decode);

    public Series<DaySummary> Summaries(string turbine) => Json<DaySummary>(turbine, "summaries");

    public Series<TurbineTwin> TwinCheckpoints(string turbine) => Json<TurbineTwin>(turbine, "checkpoints");

    /// <summary>Under the day of their detection. They cannot be folded again, as fast samples are not kept.</summary>
    public Series<ImmutableArray<FaultEpisode>> ClosedFaults(string turbine) =>
        Json<ImmutableArray<FaultEpisode>>(turbine, "faults");

    /// <summary>What is kept of its vibration recordings, which are not.</summary>
    public Series<ImmutableArray<VibrationReading>> Vibration(string turbine) =>
        Json<ImmutableArray<VibrationReading>>(turbine, "vibration");

    public async Task<DiagnosisState> Diagnosis(string turbine) =>
        (await Diagnoses(turbine).ReadLatest(default))?.Value ?? DiagnosisState.Initial;

    /// <summary>There is one for a turbine, under the first day of the calendar.</summary>
    public HistoryChange PutDiagnosis(string turbine, DiagnosisState state) =>
        Diagnoses(turbine).Put(default, state);

    /// <summary>The series that a backup must hold, and that can be read at once.</summary>
    public IEnumerable<SeriesKey> ShortTruths(IEnumerable<string> turbines) => turbines
        .SelectMany(id => new[] { ClosedFaults(id).Key, Diagnoses(id).Key, Vibration(id).Key })
        .Append(Events.Key);

    /// <summary>The others that it must hold.</summary>
    public IEnumerable<SeriesKey> LongTruths(IEnumerable<string> turbines) => turbines
        .SelectMany(id => new[] { Records(id).Key, Loads(id, Component.Blade).Key, Loads(id, Component.Tower).Key });

    public Task Write(params IReadOnlyList<HistoryChange> changes) => store.Write(changes);

    public Task Delete() => store.DeleteFarm(farm);

    private Series<DiagnosisState> Diagnoses(string turbine) => Json<DiagnosisState>(turbine, "diagnosis");

    private Series<T> Json<T>(string turbine, string name) => new(
        store,
        new(farm, turbine, name),
        value => JsonSerializer.SerializeToUtf8Bytes(new Stored<T> { Value = value }, TwinSerialization.Stored),
        bytes => JsonSerializer.Deserialize<Stored<T>>(bytes, TwinSerialization.Stored)!.Open()!);
}
