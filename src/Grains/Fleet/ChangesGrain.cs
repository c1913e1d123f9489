using System.Diagnostics;
using FarmTwin.Core.Studies;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Grains.Fleet;

/// <summary>
/// Compares the farms' stamps and the studies' states whenever it is asked, so it sees what any gateway or Orleans
/// client has written. It stores nothing: a new activation knows no earlier place.
/// </summary>
[GrainType("changes")]
internal sealed class ChangesGrain : Grain, IChangesGrain
{
    /// <summary>Listeners that ask within this time share one look.</summary>
    private static readonly TimeSpan LookLasts = TimeSpan.FromMilliseconds(200);

    /// <summary>A listener that comes back within this time is told only what it has missed.</summary>
    private static readonly TimeSpan Remembers = TimeSpan.FromDays(1);

    private readonly string _prefix = $"{Guid.NewGuid():N}-";

    /// <summary>A farm that has gone has no stamp.</summary>
    private readonly Dictionary<string, (Guid? Stamp, long Number)> _farms = [];

    private readonly Dictionary<string, (StudyStatus Status, long Number)> _studies = [];
    private long _latest;
    private long _lookedAt;

    public async Task<ChangesSince> Since(string? place)
    {
        DelayDeactivation(Remembers);
        if (place is null || Stopwatch.GetElapsedTime(_lookedAt) > LookLasts)
        {
            await Look();
            _lookedAt = Stopwatch.GetTimestamp();
        }

        var seen = place is null ? _latest : NumberOf(place);
        var farms = from farm in _farms
                    let number = farm.Value.Number
                    select (Number: number, Change: new PlacedChange(_prefix + number, farm.Key, Study: null));
        var studies = from study in _studies.Values
                      select (study.Number, Change: new PlacedChange(_prefix + study.Number, Farm: null, study.Status));
        var missed = farms.Concat(studies).Where(one => one.Number > seen).OrderBy(one => one.Number);
        return new(_prefix + seen, [.. missed.Select(one => one.Change)]);
    }

    private long NumberOf(string place) =>
        place.StartsWith(_prefix, StringComparison.Ordinal)
        && long.TryParse(place.AsSpan(_prefix.Length), out var number)
        && number <= _latest
            ? number
            : 0;

    private async Task Look()
    {
        var names = await GrainFactory.GetGrain<IFleetGrain>(0).GetFarmNames();
        var stamps = names.Zip(await Task.WhenAll(names.Select(StampOf))).ToDictionary();
        foreach (var name in stamps.Keys.Union(_farms.Keys).ToList())
        {
            var stamp = stamps.GetValueOrDefault(name);
            if (_farms.GetValueOrDefault(name).Stamp != stamp)
            {
                _farms[name] = (stamp, ++_latest);
            }
        }

        var ids = await GrainFactory.GetGrain<IFleetRegisterGrain>(0).GetStudies();
        foreach (var status in await Task.WhenAll(ids.Select(id => GrainFactory.GetGrain<IStudyGrain>(id).GetStatus())))
        {
            if (_studies.GetValueOrDefault(status.Id).Status != status)
            {
                _studies[status.Id] = (status, ++_latest);
            }
        }
    }

    /// <summary>A farm that cannot be read must not end the stream for the others.</summary>
    private async Task<Guid?> StampOf(string farm)
    {
        try
        {
            return await GrainFactory.GetGrain<IFarmQueryGrain>(farm).GetStamp();
        }
        catch (Exception failure) when (failure is not TimeoutException && !Outage.Explains(failure))
        {
            return Guid.Empty;
        }
    }
}
