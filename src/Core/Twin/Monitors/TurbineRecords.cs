using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Monitors;

/// <summary>A stretch of one turbine's history, with the settings under which it is folded.</summary>
/// <param name="signals">By day, the named signals that some monitor reads.</param>
internal sealed class TurbineRecords(
    RecordHistory stored,
    FarmSettings settings,
    double? ratedKw,
    IReadOnlyDictionary<DateOnly, SignalDay>? signals = null)
{
    private readonly Dictionary<Type, object> _derived = [];

    /// <summary>Its logged stops and curtailments.</summary>
    public LoggedTime Log { get; init; } = LoggedTime.None;

    /// <summary>The records to learn from: sound, fine enough, and of no logged curtailment or maintenance.</summary>
    public RecordHistory History => field ??= new(Log.Unplanned(ScreenedDay.FineRecords(stored.All, ratedKw)));

    public FarmSettings Settings => settings;

    public ReadOnlySpan<ScadaRecord> StoredOn(DateOnly day) => stored.Between(day.Start(), day.AddDays(1).Start());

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
/// <remarks>It lacks those of logged curtailment and maintenance.</remarks>
internal sealed class RecordDay(ScreenedDay screened, LoggedTime log)
{
    public required DateOnly Day { get; init; }

    /// <summary>Those that are sound, and come from rows of an hour or less.</summary>
    public ScadaRecord[] Records { get; } = log.Unplanned(screened.FineRecords());

    /// <summary>With those of slower rows too.</summary>
    public ScadaRecord[] AllRecords { get; } = log.Unplanned(screened.Records);

    public required SignalDay Signals { get; init; }

    public required Thermometers Thermometers { get; init; }

    public required double? RatedPowerKw { get; init; }

    /// <summary>Of all the turbine's records up to the end of this day.</summary>
    public required RecordTotals Totals { get; init; }

    /// <summary>The records of steady production.</summary>
    public List<PowerSample> Running => field ??= PowerSample.Running(Records);
}
