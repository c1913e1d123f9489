using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Farms;
using FarmTwin.Grains.History;

namespace FarmTwin.Grains.Corrections;

/// <summary>A correction while it is worked out: its changes, and what its user is told of them.</summary>
internal sealed class Draft(FarmFacts facts)
{
    private readonly Dictionary<(string Turbine, string What, Fate Fate), Affected> _affected = [];

    /// <summary>The farm's, as they will be.</summary>
    public FarmFacts Facts { get; set; } = facts;

    public List<HistoryChange> Changes { get; } = [];

    public List<string> Notices { get; } = [];

    public ImmutableArray<Affected> Affected => [.. _affected.Values.OrderBy(one => one.Turbine, Names.Order)];

    public void Count(string turbine, string what, Fate fate, long count, DateOnly? day = null)
    {
        if (count > 0)
        {
            var known = _affected.GetValueOrDefault((turbine, what, fate)) ?? new(turbine, what, fate, 0, day, day);
            _affected[(turbine, what, fate)] = known with
            {
                Count = known.Count + count,
                First = new[] { known.First, day }.Min(),
                Last = new[] { known.Last, day }.Max(),
            };
        }
    }
}
