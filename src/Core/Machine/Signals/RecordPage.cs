using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Signals;

/// <summary>What a turbine has of one ten-minute interval.</summary>
/// <param name="Readings">Null if it has only named signals there, and so no record.</param>
/// <param name="Signals">One for each of the page's names; NaN for none.</param>
internal sealed record StoredInterval(DateTime Start, Readings? Readings, double[] Signals);

/// <summary>Some days of a turbine's records, with the named signals that were asked for.</summary>
/// <param name="Signals">For each name, how it is averaged. One that these days lack has no unit.</param>
/// <param name="Intervals">In order of time.</param>
internal sealed record RecordPage(ImmutableArray<NamedSignal> Signals, List<StoredInterval> Intervals)
{
    public IEnumerable<string> SignalNames => Signals.Select(signal => signal.Name);

    public static RecordPage Of(
        ScadaRecord[] records, IEnumerable<(DateOnly Day, SignalDay Signals)> days, ImmutableArray<string> names)
    {
        double[] NoSignals() => [.. Enumerable.Repeat(double.NaN, names.Length)];

        var signals = names.Select(name => new NamedSignal(name, Unit: null)).ToArray();
        var places = names.Index().ToDictionary(name => name.Item, name => name.Index);
        var intervals = records.ToDictionary(
            record => record.Start, record => new StoredInterval(record.Start, record.Readings, NoSignals()));
        foreach (var (day, own) in days)
        {
            foreach (var column in own.Columns.Where(column => places.ContainsKey(column.Signal.Name)))
            {
                var place = places[column.Signal.Name];
                signals[place] = column.Signal;
                foreach (var (seconds, value) in column.Every(ScadaRecord.Seconds))
                {
                    var start = day.Start().AddSeconds(seconds);
                    if (!intervals.TryGetValue(start, out var interval))
                    {
                        intervals[start] = interval = new(start, Readings: null, NoSignals());
                    }

                    interval.Signals[place] = value;
                }
            }
        }

        return new([.. signals], [.. intervals.Values.OrderBy(interval => interval.Start)]);
    }

    /// <summary>A named signal's value over some of the intervals; null if none of them has one.</summary>
    public double? Over(StoredInterval[] intervals, string name)
    {
        var (place, signal) = Signals.Index().First(one => one.Item.Name == name);
        var value = signal.Over(
            Array.ConvertAll(intervals, _ => new Slot(0, ScadaRecord.Seconds)),
            Array.ConvertAll(intervals, interval => interval.Signals[place]));
        return double.IsNaN(value) ? null : NamedSignal.AsWritten(value);
    }

    public RecordPage Between(DateTime from, DateTime to) =>
        this with { Intervals = Intervals.FindAll(interval => from <= interval.Start && interval.Start < to) };
}
