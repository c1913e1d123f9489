using FarmTwin.Core.Farms;

namespace FarmTwin.Core.Monitors;

/// <summary>
/// Watches a turbine for one kind of trouble: a row of <see cref="TurbineMonitors"/>. The folds, health, the API and
/// the dashboard know a monitor by this contract alone.
/// </summary>
/// <remarks>
/// A monitor of SCADA derives from <see cref="DailyMonitor{TModel, TDay, TWatch}"/>. One that goes by other recordings
/// has no daily step, and gives only its verdict.
/// </remarks>
internal abstract class TurbineMonitor
{
    /// <summary>In lower case with hyphens. Its state is stored under it.</summary>
    public abstract string Name { get; }

    /// <summary>The components whose replacement makes what it has learned void.</summary>
    public abstract ImmutableArray<Component> RestartedBy { get; }

    /// <summary>Whether its silence says that the turbine is sound. One of a sensor or a recording does not.</summary>
    public virtual bool Vouches => false;

    /// <summary>What it makes of a turbine at the end of the records.</summary>
    public abstract MonitorVerdict Conclude(MonitorFacts turbine);

    public bool IsRestartedBy(Restart restart) =>
        restart.Replaced is { } component ? RestartedBy.Contains(component) : restart.Monitor == Name;
}
