using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Steering;

/// <summary>Works a farm's references out anew, for the wind and the alarms of its last records.</summary>
internal sealed class Renewal
{
    /// <summary>Within this share, a power counts as equal to a demand or to what the wind offers.</summary>
    private const double Tolerance = 0.005;

    /// <summary>Two intervals, so that one late set of records leaves no turbine without a reference.</summary>
    private static readonly TimeSpan DemandHolds = 2 * ScadaRecord.Duration;

    private readonly FarmModel _farm;
    private readonly LatestRecords _records;
    private readonly StandingOrders _orders;
    private readonly List<string> _inOutage;
    private readonly List<string> _notices = [];

    public Renewal(FarmModel farm, LatestRecords records, StandingOrders orders, ImmutableArray<PlannedOutage> outages)
    {
        _farm = PlannedOutage.RunningUntilTheirStop(farm, outages, records.End);
        _records = records;
        _orders = orders;
        _inOutage =
        [
            .. outages.Where(outage => outage.From < Now + ScadaRecord.Duration && Now < outage.To)
                .Select(outage => outage.Turbine),
        ];
    }

    private DateTime Now => _records.End;

    /// <summary>Turbines are started or stopped only if the demand cannot be met with those that run.</summary>
    public ReferenceSet Of(DispatchRequest demand)
    {
        var (wind, directionDeg) = Wind(demand.WindSpeedMs, demand.WindDirectionDeg, demand.Turbulence);
        var beforeKw = ReferencesInForceKw();
        var farm = _farm.With((turbine, index) => turbine with { ReferenceKw = beforeKw[index] });

        double[] SharedKw(IEnumerable<string> resting, bool mayStop, out bool isMet)
        {
            var problem = Problem(farm, [.. demand.Stopped, .. resting], demand.RampKw, mayStop);
            problem.Plant.Aim(wind, directionDeg);
            var sharing = Dispatcher.Share(problem, demand.Strategy, demand.DemandKw);
            isMet = Math.Abs(sharing.DeliveredKw - demand.DemandKw) <= Tolerance * demand.DemandKw;
            return WithRoomToRise(problem, PowersOf(sharing.Duties), demand.DemandKw, demand.RampKw);
        }

        var atRest = farm.Turbines.Where(turbine => turbine.ReferenceKw == 0).Select(turbine => turbine.Id);
        var referencesKw = SharedKw(atRest, mayStop: false, out var suffices);
        if (!suffices || _orders.IsChanged)
        {
            referencesKw = SharedKw([], mayStop: true, out _);
        }

        var references = Listed(referencesKw, mustRest: [.. demand.Stopped]);
        return Set(ReferenceSource.Demand, Now + DemandHolds, demand.DemandKw, (wind, directionDeg), references);
    }

    /// <summary>The turbines that the step rests stay so, which keeps the schedule's minimum times.</summary>
    public ReferenceSet Of(Schedule schedule, ScheduleStep step)
    {
        var planned = step.Turbines.ToDictionary(turbine => turbine.Id);
        var plan = _farm.Turbines.Select(one => planned.GetValueOrDefault(one.Id) ?? new(one.Id, 0, 0)).ToList();
        var resting = plan.Where(turbine => turbine.ReferenceKw == 0).Select(turbine => turbine.Id).ToList();
        var problem = Problem(_farm, resting, rampKw: null, mayStop: false);
        var mostKw = new[] { step.LimitKw, step.DemandKw }.Min();
        (double PowerKw, bool IsFree)[] powers =
        [
            .. plan.Select((turbine, index) => problem.Plant.Turbines[index].Model.IsStopped
                ? (0, false)
                : (problem.AllowedKw(index, turbine.ReferenceKw), IsAll(turbine.ReferenceKw, turbine.AvailableKw))),
        ];

        // A change of wind would break a ramp, so a schedule with one is only ever lowered, by an alarm.
        (WindCondition Free, double DirectionDeg)? wind = null;
        var isBound = mostKw is { } limitKw && (step.DemandKw is not null || IsAll(step.DeliveredKw, limitKw));
        if (schedule.RampKw is null && isBound)
        {
            wind = Wind(step.WindSpeedMs, step.WindDirectionDeg, turbulence: null);
            problem.Plant.Aim(wind.Value.Free, wind.Value.DirectionDeg);
            var sharing = Dispatcher.Share(problem, schedule.Strategy, mostKw!.Value);
            var share = sharing.DeliveredKw > mostKw ? mostKw.Value / sharing.DeliveredKw : 1;
            powers = [.. PowersOf(sharing.Duties).Select(one => one with { PowerKw = share * one.PowerKw })];
        }

        var referencesKw = schedule.RampKw is null
            ? WithRoomToRise(problem, powers, mostKw, rampKw: null)
            : Array.ConvertAll(powers, one => one.PowerKw);
        var rests = step.Turbines.Where(one => one.ReferenceKw == 0 && one.AvailableKw > 0).Select(one => one.Id);
        var references = Listed(referencesKw, mustRest: [.. rests]).Where(turbine => planned.ContainsKey(turbine.Id));
        if (Names.List(_farm.Turbines.Select(one => one.Id).Except(planned.Keys)) is { Length: > 0 } unplanned)
        {
            _notices.Add($"{unplanned}: not in the schedule, and so without a reference.");
        }

        return Set(ReferenceSource.Schedule, step.ValidUntil, mostKw, wind, references);
    }

    private static bool IsAll(double powerKw, double ofKw) => powerKw >= (1 - Tolerance) * ofKw;

    private static (double PowerKw, bool IsFree)[] PowersOf(Duty[] duties) =>
        Array.ConvertAll(duties, duty => (duty.PowerKw, IsAll(duty.PowerKw, duty.AvailableKw)));

    /// <summary>
    /// A turbine that is held to what the last wind offered would lose every rise of it. So those that run freely share
    /// the room that is left under the farm's limit, up to their ratings.
    /// </summary>
    private static double[] WithRoomToRise(
        DispatchProblem problem, (double PowerKw, bool IsFree)[] powers, double? mostKw, double? rampKw)
    {
        double RiseKw((double PowerKw, bool IsFree) own, int index)
        {
            var turbine = problem.Plant.Turbines[index];
            var ceilingKw = new[] { turbine.RatedPowerKw, problem.CapKw(index), turbine.Model.ReferenceKw + rampKw };
            return own.IsFree && !turbine.Model.IsStopped ? Math.Max(0, ceilingKw.Min()!.Value - own.PowerKw) : 0;
        }

        var risesKw = powers.Select(RiseKw).ToList();
        var roomKw = mostKw - powers.Sum(one => one.PowerKw);
        var share = roomKw < risesKw.Sum() ? Math.Max(0, roomKw.Value) / Math.Max(1e-9, risesKw.Sum()) : 1;
        return [.. powers.Zip(risesKw, (own, riseKw) => own.PowerKw + share * riseKw)];
    }

    private DispatchProblem Problem(FarmModel farm, IEnumerable<string> resting, double? rampKw, bool mayStop)
    {
        var stopped = resting.Concat(_inOutage).Intersect(farm.Turbines.Select(turbine => turbine.Id));
        return new(new FarmPlant(FarmToday.Of(farm, stopped)), rampKw, mayStop);
    }

    /// <summary>Those last sent while they hold, and else the powers that the turbines gave.</summary>
    private List<double?> ReferencesInForceKw()
    {
        var sent = _orders.Sent is { } set && set.ValidFrom <= Now && Now <= set.ValidUntil ? set.Turbines : [];
        var sentKw = sent.ToDictionary(turbine => turbine.Id, turbine => (double?)turbine.ReferenceKw);
        double? GivenKw(int index) => _records.PowerKw(index) is { } powerKw ? Math.Max(0, powerKw) : null;
        return [.. _farm.Turbines.Select((turbine, index) => sentKw.GetValueOrDefault(turbine.Id) ?? GivenKw(index))];
    }

    /// <summary>One that is out of service or in an outage stands for that reason, and not for its reference.</summary>
    private IEnumerable<string> Rested()
    {
        var sent = _orders.Sent is { } set && set.ValidFrom < Now && Now <= set.ValidUntil ? set.Turbines : [];
        var told = sent.Where(turbine => turbine.ReferenceKw == 0).Select(turbine => turbine.Id).ToHashSet();
        return _farm.Turbines.Where((turbine, index) => !turbine.IsStopped && _records.PowerKw(index) <= 0)
            .Select(turbine => turbine.Id)
            .Where(id => told.Contains(id) && !_inOutage.Contains(id));
    }

    private (WindCondition Free, double DirectionDeg) Wind(double plannedMs, double plannedDeg, double? turbulence)
    {
        var directionDeg = _records.DirectionDeg();
        var plant = Problem(_farm, [], rampKw: null, mayStop: true).Plant;
        var speedMs = _records.FreeWindMs(plant, directionDeg ?? plannedDeg, turbulence);
        if (speedMs is null || directionDeg is null)
        {
            var lacking = speedMs is null ? "wind speed" : "wind direction";
            _notices.Add($"The last records have no sound {lacking}, so that of the plan is used.");
        }

        return (AskedWind.Of(speedMs ?? plannedMs, turbulence, _farm.ReferenceIntensity()), directionDeg ?? plannedDeg);
    }

    /// <summary>
    /// A turbine that merely stands is counted on for nothing, but keeps its minimum load. At 0 it could never show
    /// that it is back.
    /// </summary>
    private IEnumerable<LiveReference> Listed(double[] referencesKw, HashSet<string> mustRest) =>
        _farm.Turbines.Zip(referencesKw, (turbine, referenceKw) =>
        {
            var mayReturn = turbine.IsMerelyStanding && !mustRest.Contains(turbine.Id)
                && !_inOutage.Contains(turbine.Id);
            var leastKw = _farm.Settings.Dispatch.MinimumLoadShare * turbine.Asset.RatedPowerKw ?? 0;
            return new LiveReference(turbine.Id, (mayReturn ? leastKw : referenceKw).Places(1));
        });

    private ReferenceSet Set(
        ReferenceSource source,
        DateTime until,
        double? mostKw,
        (WindCondition Free, double DirectionDeg)? wind,
        IEnumerable<LiveReference> references)
    {
        var standing = Names.List(_farm.Turbines.Where(turbine => turbine.IsMerelyStanding).Select(one => one.Id));
        if (standing.Length > 0)
        {
            _notices.Add($"{standing}: standing in a working wind, and counted on again once it produces.");
        }

        return new(
            _farm.Name,
            source,
            Now,
            until,
            mostKw,
            wind?.Free.MeanMs.Places(2),
            wind?.DirectionDeg.Places(1),
            [.. references],
            [.. _notices])
        {
            Rested = [.. Rested()],
        };
    }
}
