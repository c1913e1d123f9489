using FarmTwin.Core.Corrections;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>Where an import writes in one series of a turbine, and what was there. An undo goes by it.</summary>
internal sealed class Footprint(string turbine, bool ofSignals)
{
    private DateOnly? _lastEmptyDay;

    public List<TouchedTime> Times { get; } = [];

    /// <summary>The writes that keep the earlier values of those times.</summary>
    public List<HistoryChange> Kept { get; } = [];

    /// <summary>Takes each day in order. A time goes on over midnight only where nothing older lies between.</summary>
    public void Add(DateOnly day, TimeRange time, bool isChanged, bool wasEmpty)
    {
        var followsEmptyDay = wasEmpty && _lastEmptyDay == day.AddDays(-1);
        if (Times is [.., var last] && last.IsChanged == isChanged && (followsEmptyDay || last.Time.To == time.From))
        {
            Times[^1] = last with { Time = last.Time with { To = time.To } };
        }
        else
        {
            Times.Add(new(turbine, time, ofSignals, isChanged));
        }

        _lastEmptyDay = wasEmpty ? day : null;
    }
}
