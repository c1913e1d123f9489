using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Thermal;
using FarmTwin.Core.Monitors;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Folds;

/// <summary>Holds a farm's generator votes again from its first day, to score them against known faults.</summary>
internal sealed class VoteReplay
{
    private readonly List<(string Turbine, ThermalVote Vote)> _votes = [];
    private readonly FarmDefinition _farm;
    private readonly FarmFold _model;
    private readonly ImmutableArray<FaultPeriod> _faults;
    private FarmWatch _watch = FarmWatch.Initial;

    public VoteReplay(FarmDefinition farm, IReadOnlyList<FarmEvent> events, ImmutableArray<FaultPeriod> faults)
    {
        foreach (var (turbine, from, to) in faults)
        {
            farm.RequireTurbine(turbine);
            if (to < from)
            {
                throw new InvalidInputException($"The fault of '{turbine}' ends on {to.Iso()}, before it begins.");
            }
        }

        _farm = farm;
        _model = new(farm, events);
        _faults = faults;
    }

    public void Take(SortedDictionary<DateOnly, ImmutableDictionary<string, DaySummary>> days)
    {
        foreach (var (day, summaries) in days)
        {
            _watch = _model.Step(_watch, day, summaries).Next;
            _votes.AddRange(
                from turbine in _watch.Turbines
                let vote = TurbineMonitors.Generator.WatchIn(turbine.Value.Monitors).LatestVote
                where vote?.Day == day
                select (turbine.Key, vote));
        }
    }

    public RocReport Report() => RocReport.Of(_votes, _faults, _farm.Settings.Thermal.ThresholdK);
}
