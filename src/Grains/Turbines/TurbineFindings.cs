using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Vibration;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Turbines;

/// <summary>
/// A turbine's faults and vibration figures. The samples and recordings that they come from are not kept.
/// </summary>
internal sealed class TurbineFindings(FarmHistory history, string id)
{
    /// <summary>A mistyped date would make the twin pass over every sample before it.</summary>
    private const int MostDaysAhead = 31;

    private readonly DiagnosisSession _session = new();

    /// <summary>Null until they are first read, and after any change.</summary>
    private Task<Findings>? _reading;

    public Task<Findings> Read()
    {
        if (_reading is null or { IsFaulted: true })
        {
            _reading = ReadAll();
        }

        return _reading;
    }

    public async Task<DiagnosisStep> Diagnose(SamplePacket samples, DateTime lastRecord)
    {
        if (DataTime.FromUnix(samples.Seconds[^1]) > lastRecord.AddDays(MostDaysAhead))
        {
            throw new InvalidInputException($"The samples reach over {MostDaysAhead} days past the turbine's last "
                + $"record, {lastRecord:s}Z. Check `start`, or import its SCADA first.");
        }

        var before = await history.Diagnosis(id).ReadOr(DiagnosisState.Initial);
        var after = await OwnThread.Run(() => _session.Take(samples.Unpack(), before));
        await KeepFaults(after);
        return new(after, samples.Seconds.Count(seconds => seconds < before.UntilSeconds + samples.StepSeconds / 2));
    }

    /// <summary>The faults that have ended, and how far the samples have come, go in one transaction.</summary>
    public async Task KeepFaults(DiagnosisState state)
    {
        state = state.Confirmed();
        var closed = history.ClosedFaults(id);
        var changes = new List<HistoryChange>();
        foreach (var day in state.Closed.GroupBy(episode => DataTime.FromUnix(episode.DetectedSeconds).Day()))
        {
            var earlier = (await closed.Read(day.Key, day.Key)).SelectMany(entry => entry.Value);
            changes.Add(closed.Put(day.Key, [.. earlier, .. day]));
        }

        await Write([.. changes, history.Diagnosis(id).Put(state with { Closed = [] })]);
    }

    public async Task KeepVibration(VibrationReading reading)
    {
        var stored = history.Vibration(id);
        var day = reading.At.Day();
        var others = (await stored.Read(day, day)).SelectMany(entry => entry.Value)
            .Where(other => (other.At, other.Stage) != (reading.At, reading.Stage));
        await Write([stored.Put(day, [.. others, reading])]);
    }

    private async Task<Findings> ReadAll()
    {
        var closed = await history.ClosedFaults(id).Read();
        var diagnosis = await history.Diagnosis(id).ReadOr(DiagnosisState.Initial);
        var vibration = await history.Vibration(id).Read();
        ImmutableArray<FaultEpisode> faults = [.. closed.SelectMany(day => day.Value), .. diagnosis.Open];
        return new(faults, [.. vibration.SelectMany(day => day.Value)])
        {
            HasSamples = diagnosis.UntilSeconds is not null,
        };
    }

    private async Task Write(IReadOnlyList<HistoryChange> changes)
    {
        try
        {
            await history.Write(changes);
        }
        finally
        {
            // A write that got no answer may still have been made.
            _reading = null;
        }
    }
}
