using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitors;

/// <summary>A monitor as the folds drive it, without knowing the types of its state.</summary>
internal abstract class DailyMonitor : TurbineMonitor
{
    /// <summary>The channels without which it cannot judge.</summary>
    public abstract ImmutableArray<Channel> Needs { get; }

    /// <summary>The further channels that it reads of the days before. No others are decoded for those days.</summary>
    public virtual ImmutableArray<Channel> AlsoReads => [];

    public override bool Vouches => true;

    /// <summary>Picks the named signals that it reads of the day that it steps through.</summary>
    public virtual bool Reads(NamedSignal signal, Thermometers thermometers) => false;

    /// <summary>What its daily evidence is, for a chart.</summary>
    public abstract EvidenceScale Scale(FarmSettings settings);

    internal abstract Type StateType(MonitorPart part);

    internal abstract int LookBackDays(MonitorStates models, FarmSettings settings);

    internal abstract object Begin(MonitorStates models, DateOnly day, TurbineRecords past);

    internal abstract (object Model, object? Day) Step(MonitorStates models, RecordDay day);

    internal abstract object RestartedModel(MonitorStates models, DateTime at);

    internal abstract (object Watch, ImmutableArray<Alarm> Ended) RestartedWatch(
        MonitorStates watches, Restart restart, Thermometers thermometers);

    internal abstract (object Watch, ImmutableArray<Alarm> Cleared) Judge(string turbine, FarmDay farm);

    internal abstract EvidenceDay? LatestEvidence(MonitorStates watches);
}

/// <summary>A monitor that steps through a turbine's days, and is held against the turbine's peers.</summary>
/// <typeparam name="TModel">What the turbine learns and keeps. Its size must not grow with the days.</typeparam>
/// <typeparam name="TDay">What the turbine tells its farm about one day.</typeparam>
/// <typeparam name="TWatch">What the farm keeps of the turbine, with the open alarms.</typeparam>
/// <remarks>All three are immutable, and are stored as JSON.</remarks>
internal abstract class DailyMonitor<TModel, TDay, TWatch> : DailyMonitor
    where TModel : class
    where TDay : class
    where TWatch : class
{
    protected abstract TModel InitialModel { get; }

    protected abstract TWatch InitialWatch { get; }

    public TModel ModelIn(MonitorStates models) => (TModel?)models[this] ?? InitialModel;

    public TDay? DayIn(MonitorStates? days) => (TDay?)days?[this];

    public TWatch WatchIn(MonitorStates watches) => (TWatch?)watches[this] ?? InitialWatch;

    public sealed override MonitorVerdict Conclude(MonitorFacts turbine)
    {
        var watch = WatchIn(turbine.Watches);
        var verdict = Conclude(ModelIn(turbine.Models), watch, turbine);
        var closed = turbine.ClosedAlarms.Where(alarm => alarm.Monitor == Name).Select(alarm => alarm.Alarm);
        var open = OpenAlarms(watch, turbine.Thermometers);
        return verdict with { Alarms = [.. closed, .. open] };
    }

    internal sealed override Type StateType(MonitorPart part) => part switch
    {
        MonitorPart.Model => typeof(TModel),
        MonitorPart.Day => typeof(TDay),
        _ => typeof(TWatch),
    };

    internal sealed override int LookBackDays(MonitorStates models, FarmSettings settings) =>
        LookBackDays(ModelIn(models), settings);

    internal sealed override object Begin(MonitorStates models, DateOnly day, TurbineRecords past) =>
        Learn(ModelIn(models), day, past);

    internal sealed override (object Model, object? Day) Step(MonitorStates models, RecordDay day) =>
        Step(ModelIn(models), day);

    internal sealed override object RestartedModel(MonitorStates models, DateTime at) => Restarted(ModelIn(models), at);

    internal sealed override (object Watch, ImmutableArray<Alarm> Ended) RestartedWatch(
        MonitorStates watches, Restart restart, Thermometers thermometers)
    {
        var before = WatchIn(watches);
        var after = Restarted(before, restart, thermometers);
        return (after, OpenAlarms(before, thermometers).RemoveRange(OpenAlarms(after, thermometers)));
    }

    internal sealed override (object Watch, ImmutableArray<Alarm> Cleared) Judge(string turbine, FarmDay farm) =>
        Judge(WatchIn(farm.WatchesOf(turbine)), turbine, farm);

    internal sealed override EvidenceDay? LatestEvidence(MonitorStates watches) => EvidenceOf(WatchIn(watches));

    /// <summary>How many days before the next one <see cref="Learn"/> will read.</summary>
    protected virtual int LookBackDays(TModel model, FarmSettings settings) => 0;

    /// <summary>
    /// The model as a day begins, from the days before it. Costly fits belong here: live records repeat only the step.
    /// </summary>
    protected virtual TModel Learn(TModel model, DateOnly day, TurbineRecords past) => model;

    /// <summary>Takes a turbine's day, and says what to tell the farm; null for nothing.</summary>
    protected abstract (TModel Model, TDay? Day) Step(TModel model, RecordDay day);

    /// <summary>The model after a restart.</summary>
    protected virtual TModel Restarted(TModel model, DateTime at) => InitialModel;

    /// <summary>The farm's watch after one. The alarms that it no longer holds end there.</summary>
    protected virtual TWatch Restarted(TWatch watch, Restart restart, Thermometers thermometers) => InitialWatch;

    /// <summary>Holds a turbine's day against its peers'. Alarms that clear are handed back, and not kept.</summary>
    protected abstract (TWatch Watch, ImmutableArray<Alarm> Cleared) Judge(TWatch watch, string turbine, FarmDay farm);

    protected abstract ImmutableArray<Alarm> OpenAlarms(TWatch watch, Thermometers thermometers);

    /// <summary>The figure that its last judgement went by; null before the first.</summary>
    protected abstract EvidenceDay? EvidenceOf(TWatch watch);

    /// <summary>Its figures, warning and notices. The alarms are added to them.</summary>
    protected abstract MonitorVerdict Conclude(TModel model, TWatch watch, MonitorFacts turbine);
}
