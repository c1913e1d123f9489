using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Intake;

/// <summary>What an import is taken with, although the stored records speak against it.</summary>
internal sealed class ImportDoubts(FarmHistory history, FarmDefinition before, FarmDefinition after)
{
    private const int DaysOfPower = 366;

    /// <summary>Each is read of every turbine that the farm has.</summary>
    private const int MostDaysCompared = 8;

    private readonly Dictionary<DateOnly, (string Turbine, ScadaPart[] Parts)[]> _days = [];

    public async Task<List<string>> Find(ILookup<string, RecordBatch> batches)
    {
        var repeats = new List<string>();
        foreach (var own in batches.Where(own => !before.Turbines.IsEmpty && !before.Turbines.ContainsKey(own.Key)))
        {
            repeats.AddRange(await Original(own.First()) is { } original ? [$"{own.Key} those of {original}"] : []);
        }

        var tooLow = new List<string>();
        foreach (var id in before.TurbineIds())
        {
            if (after.Turbines[id].RatedPowerKw is { } ratedKw
                && ratedKw < (before.Turbines[id].RatedPowerKw ?? double.PositiveInfinity)
                && Slips.PowerAbove(await LatestPowers(id), ratedKw) is { } powerKw)
            {
                tooLow.Add($"{id} is now rated {ratedKw:N0} kW and reaches {powerKw:N0}");
            }
        }

        string?[] doubts =
        [
            repeats is [] ? null : $"A new turbine repeats another's records: {Names.List(repeats)}. {Mends.Rename}.",
            tooLow is [] ? null : $"The stored power contradicts a rating: {Names.List(tooLow)}.",
        ];
        return [.. doubts.OfType<string>()];
    }

    /// <summary>The turbine whose stored records it repeats on its first or last day of much production.</summary>
    private async Task<string?> Original(RecordBatch batch)
    {
        var days = batch.Parts().Where(part => part.Readings.PowerKw > 0).GroupBy(part => part.Start.Day()).ToList();
        var most = days.Max(day => (int?)day.Count());
        var rich = days.FindAll(day => 2 * day.Count() > most);
        foreach (var day in rich.Take(1).Union(rich.TakeLast(1)))
        {
            if (_days.Count < MostDaysCompared && !_days.ContainsKey(day.Key))
            {
                _days[day.Key] = await Task.WhenAll(before.TurbineIds().Select(async id =>
                    (id, await history.Records(id).Read(day.Key, day.Key) is [var stored] ? stored.Value : [])));
            }

            ScadaPart[] parts = [.. day];
            var others = _days.GetValueOrDefault(day.Key, []);
            if (Array.Find(others, one => Slips.Repeat(parts, one.Parts)).Turbine is { } id)
            {
                return id;
            }
        }

        return null;
    }

    private async Task<IEnumerable<ScadaPart>> LatestPowers(string id)
    {
        var powers = history.Records(id, ChannelSet.Of(Channel.Power));
        return await powers.LastDay() is { } last
            ? (await powers.Read(last.AddDays(-DaysOfPower))).SelectMany(day => day.Value)
            : [];
    }
}
