using FarmTwin.Core;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring.Thermal;

namespace FarmTwin.Grains.Interfaces;

/// <summary>One farm, keyed by its name. Every call may be repeated without harm.</summary>
/// <remarks>
/// A farm that does not exist throws <see cref="NotFoundException"/>, and bad arguments throw
/// <see cref="InvalidInputException"/>. Health shows every change that was made through this grain before it was
/// asked. While the gateway waits for a long import or change, it shows the farm as it was: see
/// <see cref="FarmHealth.NotCurrent"/>.
/// </remarks>
[Alias("farm")]
public interface IFarmGrain : IGrainWithStringKey
{
    Task<FarmHealth> GetHealth();

    /// <summary>The farm's health with this turbine alone, and its trend day by day.</summary>
    Task<FarmHealth> GetTurbineHealth(string turbineId);

    Task<DispatchPlan> Dispatch(DispatchRequest request);

    /// <summary>Null if none has been applied.</summary>
    Task<DispatchPlan?> GetAppliedDispatch();

    /// <summary>How the generator vote would have fared at each threshold, given the periods of known faults.</summary>
    Task<RocReport> GetRoc(ImmutableArray<FaultPeriod> faults);

    Task<FarmSettings> GetSettings();

    Task SetSettings(FarmSettings settings);

    /// <summary>In order of time.</summary>
    Task<ImmutableArray<FarmEvent>> GetEvents();

    Task RecordEvent(FarmEvent farmEvent);

    /// <summary>Takes back an event that was recorded by mistake.</summary>
    Task WithdrawEvent(FarmEvent farmEvent);
}
