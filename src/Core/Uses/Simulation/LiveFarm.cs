using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Simulation;

/// <summary>
/// The farm's controller on the second scale. A dispatch gives each turbine's base; every second, all references are
/// shifted together so that the turbines with wind to spare make up for those without.
/// </summary>
internal sealed class LiveFarm
{
    private const int PlanEverySeconds = 10;

    // Shares of a turbine's rating: how fast its base may move, how far below its reference it is short of wind, and
    // how far above its power its reference then stays, so that the next gust does not overshoot the demand.
    private const double BaseRatePerSecond = 0.01;
    private const double ShortOfWindShare = 0.01;
    private const double GustRoomShare = 0.06;

    private const double LeastReferenceShare = 0.05;

    private readonly LiveScenario _scenario;
    private readonly double[] _ratedKw;
    private readonly double[] _baseKw;
    private readonly Remedy[] _remedies;
    private readonly FarmPlant _plant;
    private readonly Wear[] _wearPrices;
    private readonly double[] _unrecordedThrusts;
    private readonly DelayedWakes _wakes;
    private Duty[] _plan = [];
    private double _availableKw;
    private LiveFrame? _last;

    public LiveFarm(LiveScenario scenario)
    {
        _scenario = scenario;
        _ratedKw = [.. scenario.Farm.Turbines.Select(turbine => turbine.Asset.RatedPowerKw!.Value)];
        _remedies = new Remedy[_ratedKw.Length];
        _plant = new(scenario.Farm);
        _wearPrices = WearPrices.Usual(_plant.Turbines);
        Plan();
        _baseKw = [.. _plan.Select(duty => duty.PowerKw)];
        _plant.Aim(scenario.Wind, scenario.DirectionDeg);
        _plant.Run(FarmPlant.Unlimited);
        _unrecordedThrusts = [.. _plant.UnrecordedDuties.ToArray().Select(duty => duty.Response.Thrust)];
        _wakes = new(
            _plant.Solver,
            scenario.Wind,
            scenario.DirectionDeg,
            [.. _plan.Select(duty => duty.Response.Thrust), .. _unrecordedThrusts]);
    }

    public bool IsOver => Now >= _scenario.Seconds;

    private int Now => _last?.Seconds ?? 0;

    private double DemandKw => _scenario.Demand.At(Now + 0.5);

    public LiveStart Start(int turbine) => new(
        _ratedKw[turbine],
        _scenario.Farm.Turbines[turbine].Asset.RotorDiameterM!.Value,
        _scenario.Farm.Turbines[turbine].Controller.Derating(_scenario.Farm.Settings.DeratingMode),
        new(_plan[turbine].Wind, _baseKw[turbine]),
        _scenario.Seconds,
        unchecked(_scenario.Seed * 10_000 + turbine + 1),
        _scenario.Faults?.Where(fault => fault.Turbine == turbine).Select(fault => fault.Fault).ToImmutableArray(),
        _scenario.Start.UnixSeconds(),
        _scenario.Farm.Turbines[turbine].Controller);

    /// <summary>
    /// For the coming second. A trip takes the controller by surprise: it learns of it a second late.
    /// </summary>
    public LiveOrder[] Orders()
    {
        if (Now % PlanEverySeconds == 0)
        {
            Plan();
        }

        var turbines = Enumerable.Range(0, _ratedKw.Length).ToList();
        foreach (var turbine in turbines)
        {
            var mostKw = BaseRatePerSecond * _ratedKw[turbine];
            _baseKw[turbine] += Math.Clamp(_plan[turbine].PowerKw - _baseKw[turbine], -mostKw, mostKw);
        }

        double ExpectedKw(int turbine, double shift) => IsOut(turbine, Now - 1)
            ? StoppingKw(turbine)
            : Math.Min(Shifted(turbine, shift), WindLimitKw(turbine) ?? double.MaxValue);

        var shift = DemandSearch.Between(-1, 1, DemandKw, trial => turbines.Sum(turbine => ExpectedKw(turbine, trial)));
        return [.. turbines.Select(turbine =>
            new LiveOrder(_plant.WindAt(turbine, _wakes.At(turbine)), Reference(turbine, shift)))];
    }

    public LiveSecond Observe(LiveOrder[] orders, LiveReading[] readings)
    {
        _wakes.Advance(readings.Select(reading => reading.Thrust).Concat(_unrecordedThrusts));
        foreach (var (turbine, reading) in readings.Index().Where(one => one.Item.Faults is not null))
        {
            // A turbine that has stopped itself stays so, though its fault no longer shows.
            if (_remedies[turbine] != Remedy.Stop)
            {
                _remedies[turbine] = reading.Faults!.Open.Select(fault => fault.Remedy).DefaultIfEmpty().Max();
            }
        }

        _last = new(
            Now + 1,
            DemandKw.Places(1),
            readings.Sum(reading => reading.PowerKw).Places(1),
            _availableKw.Places(1),
            [
                .. _scenario.Farm.Turbines.Select((turbine, i) => new TurbineFrame(
                    turbine.Id,
                    orders[i].Wind.MeanMs.Places(3),
                    orders[i].ReferenceKw.Places(1),
                    readings[i].PowerKw.Places(1))),
            ]);
        var faults = _scenario.Farm.Turbines.Zip(readings).Where(pair => pair.Second.Faults is not null);
        return new(_last, [.. faults.Select(pair => new LiveFaults(pair.First.Id, pair.Second.Faults!))]);
    }

    private bool IsOut(int turbine, int seconds) => _scenario.Farm.Turbines[turbine].IsStopped
        || _remedies[turbine] == Remedy.Stop
        || _scenario.Trips.Any(trip => trip.Turbine == turbine && trip.AtSeconds <= seconds);

    private bool IsCapped(int turbine) =>
        _scenario.Farm.Turbines[turbine].IsCapped || _remedies[turbine] == Remedy.Limit;

    /// <summary>A turbine that stops itself gives power for some seconds more; a tripped one does not.</summary>
    private double StoppingKw(int turbine) => _remedies[turbine] == Remedy.Stop ? _last!.Turbines[turbine].PowerKw : 0;

    private double Shifted(int turbine, double shift)
    {
        var mostShare = IsCapped(turbine) ? _scenario.Farm.Settings.Dispatch.AlarmCapShare : 1;
        var share = Math.Min(_baseKw[turbine] / _ratedKw[turbine] + shift, mostShare);
        return _ratedKw[turbine] * Math.Max(share, LeastReferenceShare);
    }

    /// <summary>The power of a turbine that fell short of its last reference; null for one that met it.</summary>
    private double? WindLimitKw(int turbine) =>
        _last?.Turbines[turbine] is { } last && last.PowerKw < last.ReferenceKw - ShortOfWindShare * _ratedKw[turbine]
            ? last.PowerKw
            : null;

    private double Reference(int turbine, double shift) => IsOut(turbine, Now)
        ? 0
        : Math.Min(
            Shifted(turbine, shift), WindLimitKw(turbine) + GustRoomShare * _ratedKw[turbine] ?? double.MaxValue);

    /// <summary>No turbine is stopped by plan, since starting again takes minutes.</summary>
    private void Plan()
    {
        var plant = new FarmPlant(_scenario.Farm.With((turbine, i) => turbine with
        {
            IsStopped = IsOut(i, Now - 1),
            IsCapped = IsCapped(i),
        }));
        plant.Aim(_scenario.Wind, _scenario.DirectionDeg);
        _availableKw = plant.Run(FarmPlant.Unlimited);
        var problem = new DispatchProblem(plant, mayStop: false, wearPrices: turbine => _wearPrices[turbine]);
        Allocation.Quick(problem, _scenario.Strategy, DemandKw);
        _plan = plant.Duties.ToArray();
    }
}
