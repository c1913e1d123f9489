using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Farms;

/// <summary>
/// The faults in a farm's fast samples. Turbines find them; the farm stores them with how far the samples have come, in
/// one transaction. The samples themselves are not kept.
/// </summary>
internal sealed partial class FarmGrain
{
    /// <summary>A mistyped date would make the twin pass over every sample before it.</summary>
    private const int MostDaysAhead = 31;

    public async Task<DiagnosisStep> Diagnose(string turbineId, SamplePacket samples)
    {
        State.Definition.RequireTurbine(turbineId);
        var last = (await Condition(turbineId, await GetEvents())).Twin.Totals.Last
            ?? throw new NotFoundException($"Turbine '{turbineId}' has no records. Import its SCADA first.");
        if (DataTime.FromUnix(samples.Seconds[^1]) > last.AddDays(MostDaysAhead))
        {
            throw new InvalidInputException($"The samples reach over {MostDaysAhead} days past the turbine's last "
                + $"record, {last:s}Z. Check `start`, or import its SCADA first.");
        }

        var before = await History.Diagnosis(turbineId);
        var after = await Turbine(turbineId).Diagnose(samples, before);
        await NoteFaults(turbineId, after);
        return new(after, samples.Seconds.Count(seconds => seconds < before.UntilSeconds + samples.StepSeconds / 2));
    }

    public async Task NoteFaults(string turbineId, DiagnosisState state)
    {
        state = state.Confirmed();
        var closed = History.ClosedFaults(turbineId);
        var changes = new List<HistoryChange>();
        foreach (var day in state.Closed.GroupBy(episode => DataTime.FromUnix(episode.DetectedSeconds).Day()))
        {
            var earlier = (await closed.Read(day.Key, day.Key)).SelectMany(entry => entry.Value);
            changes.Add(closed.Put(day.Key, [.. earlier, .. day]));
        }

        Forget();
        await History.Write([.. changes, History.PutDiagnosis(turbineId, state with { Closed = [] })]);
    }

    private async Task<IEnumerable<FaultEpisode>> Faults(string turbineId) =>
    [
        .. (await History.ClosedFaults(turbineId).Read()).SelectMany(day => day.Value),
        .. (await History.Diagnosis(turbineId)).Open,
    ];
}
