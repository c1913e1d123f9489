using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>Samples by column, as vectors read them.</summary>
internal readonly record struct ThermalSamples(
    ReadOnlyMemory<double> WindMs, ReadOnlyMemory<double> RiseBeforeK, ReadOnlyMemory<double> RiseK)
{
    public int Count => WindMs.Length;

    public ThermalSample this[int index] => new(WindMs.Span[index], RiseBeforeK.Span[index], RiseK.Span[index]);

    public static ThermalSamples Of(List<ThermalSample> samples) => new(
        samples.Select(sample => sample.WindMs).ToArray(),
        samples.Select(sample => sample.RiseBeforeK).ToArray(),
        samples.Select(sample => sample.RiseK).ToArray());

    public ThermalSamples Slice(int start, int count) =>
        new(WindMs.Slice(start, count), RiseBeforeK.Slice(start, count), RiseK.Slice(start, count));

    public ThermalSamples Without(ReadOnlySpan<bool> unwanted)
    {
        var wind = WindMs.ToArray();
        var before = RiseBeforeK.ToArray();
        var rise = RiseK.ToArray();
        var kept = 0;
        for (var i = 0; i < wind.Length; i++)
        {
            wind[kept] = wind[i];
            before[kept] = before[i];
            rise[kept] = rise[i];
            kept += unwanted[i] ? 0 : 1;
        }

        return new ThermalSamples(wind, before, rise).Slice(0, kept);
    }

    /// <summary>Of the samples between two winds; NaN without any.</summary>
    public double MeanRiseK(double fromMs, double toMs)
    {
        var winds = WindMs.Span;
        var rises = RiseK.Span;
        var sumK = 0.0;
        var count = 0;
        for (var i = 0; i < winds.Length; i++)
        {
            var isBetween = Convert.ToInt32((winds[i] >= fromMs) & (winds[i] <= toMs));
            sumK += isBetween * rises[i];
            count += isBetween;
        }

        return sumK / count;
    }

    public int CountFrom(double windMs)
    {
        var count = 0;
        foreach (var wind in WindMs.Span)
        {
            count += Convert.ToInt32(wind >= windMs);
        }

        return count;
    }
}

/// <summary>
/// A history under the outlier rules, cleaned once for all the windows that overlap in it. A window's samples are those
/// that its own records would give.
/// </summary>
internal sealed class ThermalSeries
{
    private readonly ThermalSamples _samples;

    /// <summary>For each record, and for the end, how many samples come before it.</summary>
    private readonly int[] _samplesBefore;

    private readonly List<(int From, int To, int MostRecords)> _frozen = [];

    public ThermalSeries(RecordHistory history, OutlierLimits limits)
    {
        var records = history.All;
        var samples = new List<ThermalSample>(records.Length);
        History = history;
        _samplesBefore = new int[records.Length + 1];
        for (var i = 1; i < records.Length; i++)
        {
            if (OutlierRules.Sample(records[i - 1], records[i], limits) is { } sample)
            {
                samples.Add(sample);
            }

            _samplesBefore[i + 1] = samples.Count;
        }

        _samples = ThermalSamples.Of(samples);
        foreach (var (channel, minutes) in OutlierRules.FrozenAfter(limits))
        {
            FindFrozen(records, channel, mostRecords: minutes * 60 / ScadaRecord.Seconds);
        }
    }

    public RecordHistory History { get; }

    public ThermalSamples Between(DateTime from, DateTime to)
    {
        // The first record has none before it in the window.
        var start = History.IndexOf(from);
        var end = History.IndexOf(to);
        var first = _samplesBefore[Math.Min(start + 1, end)];
        int Place(int record) => Math.Max(0, _samplesBefore[record] - first);

        var samples = _samples.Slice(first, Place(end));
        var frozen = default(bool[]);
        foreach (var run in _frozen)
        {
            var low = Math.Max(run.From, start);
            var high = Math.Min(run.To, end);
            if (high - low > run.MostRecords)
            {
                frozen ??= new bool[samples.Count];
                frozen.AsSpan(Place(low)..Place(high)).Fill(true);
            }
        }

        return frozen is null ? samples : samples.Without(frozen);
    }

    private void FindFrozen(ReadOnlySpan<ScadaRecord> records, Channel channel, int mostRecords)
    {
        bool StandsStill(in ScadaRecord before, in ScadaRecord next) =>
            before.Readings[channel] is { } value && next.Readings[channel] == value && next.Follows(before);

        foreach (var run in records.Runs(StandsStill))
        {
            if (records[run].Length > mostRecords)
            {
                _frozen.Add((run.Start.Value, run.End.Value, mostRecords));
            }
        }
    }
}
