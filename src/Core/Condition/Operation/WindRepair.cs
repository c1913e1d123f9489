using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Operation;

/// <summary>Gives records the wind that their anemometer should have read.</summary>
internal static class WindRepair
{
    private const double CalmMs = 1;

    /// <summary>No turbine produces this share of its rating in a calm, or varies by it in a steady wind.</summary>
    private const double TellingShare = 0.02;

    /// <summary>A turbine that stands is taken to do so for want of wind.</summary>
    private const double IdlingMs = 2.5;

    /// <summary>In a usual climate, the mean of the winds above the rated one is about this much higher.</summary>
    private const double AboveRatedMs = 2.5;

    private const double StrongestRatedMs = 16;

    /// <param name="error">The share by which it has read high.</param>
    public static ScadaRecord[] Corrected(ScadaRecord[] records, double error) => Array.ConvertAll(records, record =>
    {
        var readings = record.Readings;
        foreach (var channel in (ReadOnlySpan<Channel>)[Channel.WindSpeed, Channel.WindSpeedStd])
        {
            if (readings[channel] is { } ms)
            {
                readings.Set(channel, ms / (1 + error));
            }
        }

        return record with { Readings = readings };
    });

    /// <summary>Where the reading is stuck or dead while the turbine works, the wind that its power takes.</summary>
    /// <param name="curveKw">Its power in a wind.</param>
    public static ScadaRecord[] ByPowerWhereOut(ScadaRecord[] records, Func<double, double> curveKw, double ratedKw)
    {
        ScadaRecord[]? repaired = null;
        foreach (var run in records.Runs((in before, in next) => next.Readings.WindMs == before.Readings.WindMs))
        {
            if (IsOut(records.AsSpan(run), TellingShare * ratedKw))
            {
                repaired ??= [.. records];
                foreach (ref var record in repaired.AsSpan(run))
                {
                    record = record with { Readings = ByPower(record.Readings, curveKw) };
                }
            }
        }

        return repaired ?? records;
    }

    private static bool IsOut(ReadOnlySpan<ScadaRecord> run, double tellingKw)
    {
        if (run[0].Readings.WindMs is not { } windMs || (windMs >= CalmMs && !FrozenValues.IsLongRun(run)))
        {
            return false;
        }

        var powersKw = Array.ConvertAll(run.ToArray(), record => record.Readings.PowerKw);
        return powersKw.Max() - (windMs < CalmMs ? 0 : powersKw.Min()) > tellingKw;
    }

    private static Readings ByPower(Readings readings, Func<double, double> curveKw)
    {
        readings.Remove(Channel.WindSpeedStd);
        readings.Remove(Channel.WindSpeed);
        if (readings.PowerKw is { } powerKw)
        {
            readings.Set(Channel.WindSpeed, powerKw > 0 ? WindMs(powerKw, curveKw) : IdlingMs);
        }

        return readings;
    }

    private static double WindMs(double powerKw, Func<double, double> curveKw)
    {
        var fullKw = 0.98 * curveKw(StrongestRatedMs);
        var lowMs = IdlingMs;
        var highMs = StrongestRatedMs;
        while (highMs - lowMs > 0.02)
        {
            var middleMs = (lowMs + highMs) / 2;
            if (curveKw(middleMs) < Math.Min(powerKw, fullKw))
            {
                lowMs = middleMs;
            }
            else
            {
                highMs = middleMs;
            }
        }

        return highMs + (powerKw >= fullKw ? AboveRatedMs : 0);
    }
}
