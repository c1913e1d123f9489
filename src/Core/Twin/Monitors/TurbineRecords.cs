using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitors;

/// <summary>A stretch of one turbine's history, with the settings under which it is folded.</summary>
/// <param name="signals">By day, the named signals that some monitor reads.</param>
internal sealed class TurbineRecords(
    RecordHistory history, FarmSettings settings, IReadOnlyDictionary<DateOnly, SignalDay>? signals = null)
{
    private readonly Dictionary<Type, object> _derived = [];

    public RecordHistory History => history;

    public FarmSettings Settings => settings;

    public SignalDay SignalsOn(DateOnly day) => signals?.GetValueOrDefault(day) ?? SignalDay.Empty;

    /// <summary>Something worked out from the whole stretch, once for all the days that need it.</summary>
    public T Derived<T>(Func<TurbineRecords, T> derive)
        where T : class
    {
        if (!_derived.TryGetValue(typeof(T), out var known))
        {
            _derived[typeof(T)] = known = derive(this);
        }

        return (T)known;
    }
}

/// <summary>The day that a turbine's monitors step through. It may have no records, or only its first few.</summary>
internal sealed class RecordDay(DateOnly day, TurbineRecords stretch, RecordTotals totals)
{
    public DateOnly Day => day;

    public ReadOnlySpan<ScadaRecord> Records => stretch.History.Between(day.Start(), day.AddDays(1).Start());

    public SignalDay Signals => stretch.SignalsOn(day);

    /// <summary>Of all the turbine's records up to the end of this day.</summary>
    public RecordTotals Totals => totals;

    /// <summary>The records of steady production.</summary>
    public List<PowerSample> Running => field ??= PowerSample.Running(Records);
}
