using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>
/// How much each interval of a day counts in its temperatures: by its load, and not at all while the turbine stands or
/// warms up. Faults show under load, and a cold start would hide them.
/// </summary>
internal sealed class WorkWeights
{
    private const int WarmUpRecords = 2 * ScadaRecord.PerHour;

    /// <summary>Temperatures follow the power by about an hour.</summary>
    private const double FollowingShare = 1.0 / ScadaRecord.PerHour;

    private readonly double[] _loads = new double[ScadaRecord.PerDay];

    /// <param name="fullLoadKw">The power that is a load of 1.</param>
    public WorkWeights(ReadOnlySpan<ScadaRecord> day, double fullLoadKw)
    {
        double? followedKw = null;
        var coldRecords = 0;
        foreach (ref readonly var record in day)
        {
            if (record.Readings.PowerKw is not { } powerKw)
            {
                continue;
            }

            var givenKw = Math.Max(0, powerKw);
            followedKw = double.Lerp(followedKw ?? givenKw, givenKw, FollowingShare);
            coldRecords = powerKw > 0 ? coldRecords - 1 : WarmUpRecords;
            if (coldRecords <= 0)
            {
                _loads[record.Slot] = followedKw.Value / fullLoadKw;
                Records++;
            }
        }
    }

    /// <summary>How many of them count.</summary>
    public int Records { get; }

    public double Total() => _loads.Sum();

    /// <summary>The weighted mean of the load to a power.</summary>
    public double MeanLoad(double exponent) => _loads.Sum(load => load * Math.Pow(load, exponent)) / Total();

    /// <summary>For each slot, the weights of the intervals that it covers, as far as it does.</summary>
    public double[] Of(Slot[] slots) => Array.ConvertAll(slots, slot =>
    {
        var weight = 0.0;
        for (var from = slot.Start; from < slot.End;)
        {
            var interval = from / ScadaRecord.Seconds;
            var to = Math.Min(slot.End, (interval + 1) * ScadaRecord.Seconds);
            weight += _loads[interval] * (to - from) / ScadaRecord.Seconds;
            from = to;
        }

        return weight;
    });
}
