using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>Why a temperature's day says nothing of its component.</summary>
internal enum SensorFlaw
{
    /// <summary>It read what no part can be, or leapt as no part can.</summary>
    Wild,

    /// <summary>It did not move at all.</summary>
    Frozen,

    /// <summary>It read far below the turbine's ambient temperature, so one of the two is wrong.</summary>
    BelowAir,
}

/// <summary>One temperature over the working time of a day.</summary>
/// <param name="MeanC">Null with a flaw, or with too few values.</param>
/// <param name="LeapK">Its largest rise from one row to the next, where rows are ten minutes apart or less.</param>
internal readonly record struct SensorDay(double? MeanC, SensorFlaw? Flaw, double LeapK)
{
    private const double LowestC = -60;

    /// <summary>Above any insulation's limit. Broken sensors read 205, 250 or 850.</summary>
    private const double HighestC = 200;

    /// <summary>No part with a sensor in it heats or cools by this in ten minutes.</summary>
    private const double WildLeapK = 40;

    private const int WildValues = 3;

    /// <summary>No working part is this much colder than the air outside.</summary>
    private const double BelowAmbientK = 15;

    /// <summary>Of the day's working time. With less, the mean would be of other loads than the day's.</summary>
    private const double LeastCoveredShare = 0.8;

    private const int RowsThatShowFrozen = 12;

    /// <param name="weights">One for each slot, out of the day's total.</param>
    public static SensorDay Of(SignalColumn column, double[] weights, double totalWeight, double? ambientC)
    {
        var offsetC = Thermometers.Celsius(0, column.Signal.Unit);
        var factor = Thermometers.Celsius(1, column.Signal.Unit) - offsetC;

        var sum = 0.0;
        var covered = 0.0;
        var wild = 0;
        var cold = 0;
        var rows = 0;
        var changes = 0;
        var leapK = 0.0;
        var beforeC = double.NaN;
        for (var row = 0; row < weights.Length; row++)
        {
            var celsius = weights[row] > 0 ? offsetC + factor * column.Values[row] : double.NaN;
            var stepK = celsius - beforeC;
            beforeC = celsius;
            if (double.IsNaN(celsius))
            {
                continue;
            }

            var slot = column.Slots[row];
            var followsClosely = row > 0 && !slot.IsSlow && column.Slots[row - 1].End == slot.Start;
            if (celsius < LowestC || celsius > HighestC || (followsClosely && Math.Abs(stepK) > WildLeapK))
            {
                wild += slot.IsSlow ? WildValues : 1;
                continue;
            }

            if (celsius < ambientC - BelowAmbientK)
            {
                cold += slot.IsSlow ? WildValues : 1;
                continue;
            }

            sum += weights[row] * celsius;
            covered += weights[row];
            rows++;
            changes += Math.Abs(stepK) > 0 ? 1 : 0;
            leapK = followsClosely && stepK > leapK ? stepK : leapK;
        }

        if (wild + cold >= WildValues)
        {
            return new(null, wild > 0 ? SensorFlaw.Wild : SensorFlaw.BelowAir, 0);
        }

        if (changes == 0 && rows >= RowsThatShowFrozen)
        {
            return new(null, SensorFlaw.Frozen, 0);
        }

        return new(covered >= LeastCoveredShare * totalWeight ? sum / covered : null, null, leapK);
    }
}
