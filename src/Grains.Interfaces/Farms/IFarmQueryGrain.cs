using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Production;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Signals;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A farm as the gateway and the fleet ask it.</summary>
[Alias("farm-query")]
internal interface IFarmQueryGrain : IGrainWithStringKey
{
    /// <summary>It changes whenever the farm's health may have.</summary>
    Task<Guid> GetStamp();

    /// <param name="known">The edition that the caller has already, if any.</param>
    /// <param name="isForFleet">If so, it waits for no long fold, even if nobody else does.</param>
    Task<HealthEdition> GetHealthEdition(string? known, bool isForFleet);

    /// <summary>Has all that is outstanding folded, and waits for that for half a second at most.</summary>
    Task<FoldProgress> CatchUp();

    Task<FarmSite> GetSite();

    Task<SignalList> GetSignals();

    /// <summary>None for a farm that is not there.</summary>
    Task<ReadingHints> GetReadingHints();

    /// <summary>Over the month that begins with this day.</summary>
    Task<TurbineEvidence> GetEvidence(string turbineId, DateOnly month);

    /// <summary>Takes its controllers' load surfaces that are ready, and keeps the others' jobs going.</summary>
    Task<ImmutableArray<SurfaceStatus>> CollectSurfaces();

    /// <summary>What its turbines say of themselves, uncalibrated.</summary>
    Task<FarmModel> Fork();

    /// <summary>Calibrated, and with its free wind and its back-test.</summary>
    Task<TwinCopy> GetCopy();

    /// <param name="split">The first day to predict; null for every other week.</param>
    Task<BacktestReport> GetBacktest(DateOnly? split);

    /// <summary>Applying the same request again gives the same schedule, so it may be repeated.</summary>
    Task<Schedule> PlanSchedule(ScheduleRequest request);

    /// <summary>Null if none has been applied.</summary>
    Task<Schedule?> GetAppliedSchedule();

    /// <param name="bounds">Each period lies between two of them.</param>
    /// <param name="turbineId">Null for all.</param>
    Task<FarmSums> GetProduction(DateTime[] bounds, string? turbineId);

    /// <summary>Those that have lost most, in order of time.</summary>
    Task<StopList> GetStops(DateTime from, DateTime to, string? turbineId, int most);

    /// <summary>What was expected of a turbine's records of these days, both included.</summary>
    Task<ImmutableArray<JudgedRecord>> GetJudgements(string turbineId, DateOnly firstDay, DateOnly lastDay);

    Task<SignalTraces> GetTraces(TraceRequest request);

    /// <summary>Its own state as stored JSON.</summary>
    Task<string> GetStateToBackUp();
}

/// <param name="Edition">The same for as long as the health is.</param>
/// <param name="Health">Null if the caller has this edition already.</param>
[GenerateSerializer, Immutable, Alias("health-edition")]
internal sealed record HealthEdition([property: Id(0)] string Edition, [property: Id(1)] FarmHealth? Health);

/// <param name="TurbinesLeft">How many have records left to fold.</param>
[GenerateSerializer, Immutable, Alias("fold-progress")]
internal sealed record FoldProgress([property: Id(0)] bool IsDone, [property: Id(1)] int TurbinesLeft);
