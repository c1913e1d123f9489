using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Calibrating;

/// <summary>
/// What calibration needs of one turbine's records on some days: a value for each of their intervals, or NaN.
/// </summary>
internal sealed class TurbineLog
{
    private const double CalmMs = 1;

    /// <summary>A curve needs bins over at least 3 m/s.</summary>
    private const int LeastBins = 6;

    /// <param name="days">In order. Records of other days are left out.</param>
    public TurbineLog(string id, IReadOnlyList<DateOnly> days, IEnumerable<ScadaRecord> all)
    {
        var places = days.Index().ToDictionary(day => day.Item, day => day.Index);
        var records = ScreenedDay.FineRecords(
            [.. all.Where(record => places.ContainsKey(record.Start.Day()))], ratedKw: null);
        int Slot(DateTime start) =>
            places[start.Day()] * ScadaRecord.PerDay + (int)(start.TimeOfDay / ScadaRecord.Duration);

        float[] Values(Channel channel, bool isFrozenValueKept = true)
        {
            var values = new float[days.Count * ScadaRecord.PerDay];
            Array.Fill(values, float.NaN);
            var frozen = isFrozenValueKept ? null : records.AsSpan().Frozen(channel);
            for (var i = 0; i < records.Length; i++)
            {
                // An anemometer that reads the same in a calm may well be right.
                var isStuck = frozen?[i] is true && !(records[i].Readings is { WindMs: < CalmMs, PowerKw: <= 0 });
                if (!isStuck && records[i].Readings[channel] is { } value)
                {
                    values[Slot(records[i].Start)] = (float)value;
                }
            }

            return values;
        }

        Id = id;
        WindsMs = Values(Channel.WindSpeed, isFrozenValueKept: false);
        DirectionsDeg = Values(Channel.WindDirection, isFrozenValueKept: false);
        DeviationsMs = Values(Channel.WindSpeedStd);
        PowersKw = Values(Channel.Power);
        AmbientsC = Values(Channel.AmbientTemperature);

        IsOut = Outages(PowersKw, WindsMs);
        var normal = Normal(PowerSample.Running(records));
        IsNormal = new bool[PowersKw.Length];
        normal.ForEach(sample => IsNormal[Slot(sample.Start)] = true);
        Curve = BinnedCurve.Bins(normal) is { Count: >= LeastBins } bins ? BinnedCurve.Fit(bins) : null;
    }

    /// <summary>The channels that it reads.</summary>
    public static ChannelSet Channels { get; } = ChannelSet.Of(
        Channel.WindSpeed, Channel.WindSpeedStd, Channel.WindDirection, Channel.Power, Channel.PowerReference,
        Channel.Pitch, Channel.AmbientTemperature, Channel.GeneratorTemperature, Channel.RowSeconds);

    public string Id { get; }

    public float[] WindsMs { get; }

    public float[] DirectionsDeg { get; }

    public float[] DeviationsMs { get; }

    public float[] PowersKw { get; }

    public float[] AmbientsC { get; }

    /// <summary>Whether it ran freely for the whole interval, and without ice.</summary>
    public bool[] IsNormal { get; }

    /// <summary>Whether the interval is part of a standstill that held an hour of working wind, or more.</summary>
    public bool[] IsOut { get; }

    /// <summary>Of its normal running on all these days; null if there was too little.</summary>
    public BinnedCurve? Curve { get; }

    private static bool[] Outages(float[] powersKw, float[] windsMs)
    {
        var isOut = new bool[powersKw.Length];
        var isStill = Array.ConvertAll(powersKw, powerKw => powerKw <= 0);
        foreach (var run in ((ReadOnlySpan<bool>)isStill).Runs((in bool before, in bool next) => before == next))
        {
            // A turbine that is out may have lost its anemometer too.
            var working = isStill[run.Start] ? windsMs[run].Count(ms => !(ms < Readings.WorkingWindMs)) : 0;
            isOut.AsSpan(run).Fill(working >= ScadaRecord.PerHour);
        }

        return isOut;
    }

    private static List<PowerSample> Normal(List<PowerSample> running) =>
        running.Count > 0 && BinnedCurve.Bins(NormalOperation.WithoutPlainCurtailment(running)) is [_, _, ..] bins
            ? NormalOperation.Learn(bins).Unbiased(running)
            : running;
}
