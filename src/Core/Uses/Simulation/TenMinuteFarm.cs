using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Simulation;

/// <summary>
/// Stands in for the real farm of a twin: it makes the records of a scenario, with wakes and faults, under references
/// that are planned on what the twin has learned so far.
/// </summary>
internal sealed class TenMinuteFarm(TenMinuteScenario scenario)
{
    private readonly ScadaLogger[] _loggers =
    [
        .. new FarmPlant(scenario.Farm).Turbines.Select((turbine, index) => new ScadaLogger(
            new(turbine.Scaled!)
            {
                PowerKw = wind => turbine.AvailableKw(wind.Scaled(1 / turbine.ToCurveAir)),
                GeneratorAgeing = Fault(scenario, index, FaultKind.GeneratorAgeing),
                GearboxLoss = Fault(scenario, index, FaultKind.GearboxLoss),
            },
            unchecked(scenario.Seed * 10_000 + index + 1))),
    ];

    private readonly Random _outages = Seeded.Stream(unchecked(scenario.Seed * 10_000));

    public double DemandedMwh { get; private set; }

    public double DeliveredMwh { get; private set; }

    /// <summary>The weather by days, in the stretches after which the twin is told and asked again.</summary>
    public IEnumerable<Weather[][]> Stretches()
    {
        var daysAStretch = scenario is { Demand: not null, Strategy: DispatchStrategy.Health } ? 7 : 30;
        return scenario.Weather.Chunk(ScadaRecord.PerDay).Take(scenario.Days).Chunk(daysAStretch);
    }

    /// <param name="twin">What the twin knows; null before it has any records.</param>
    public List<RecordBatch> Run(Weather[][] days, FarmModel? twin)
    {
        var parts = Array.ConvertAll(_loggers, _ => new List<ScadaPart>());
        var wearPrices = new Wear?[_loggers.Length];
        foreach (var day in days)
        {
            var plant = new FarmPlant(AsKnown(twin, day[0].Start));
            var problem = new DispatchProblem(
                plant, wearPrices: turbine => wearPrices[turbine] ??= WearPrices.Usual(plant.Turbines[turbine]));
            foreach (var weather in day)
            {
                Dispatch(problem, weather);
                for (var turbine = 0; turbine < _loggers.Length; turbine++)
                {
                    var record = Log(problem.Plant, turbine, weather);
                    parts[turbine].Add(record.ToPart());
                    DeliveredMwh += record.Readings.PowerKw!.Value / ScadaRecord.PerHour / 1000;
                }
            }
        }

        var ids = scenario.Farm.Turbines.Select(turbine => turbine.Id);
        return [.. ids.Zip(parts, (id, own) => RecordBatch.Of("simulation", id, ScadaLogger.Channels, [.. own]))];
    }

    private static GrowingFault? Fault(TenMinuteScenario scenario, int turbine, FaultKind kind) =>
        scenario.Faults.FirstOrDefault(fault => fault.Turbine == turbine && fault.Kind == kind)?.Fault;

    /// <summary>
    /// The true turbines on a day, with the damage and the alarms that the twin sees in them. Each is out on the share
    /// of the days that its availability leaves.
    /// </summary>
    private FarmModel AsKnown(FarmModel? twin, DateTime day) => scenario.Farm.With((turbine, index) =>
    {
        var known = twin?.Turbines[twin.IndexOf(turbine.Id)] ?? turbine;
        var isOut = _outages.NextDouble() >= turbine.Availability;
        var stopped = scenario.Faults.Any(fault => fault is { Kind: FaultKind.Stop, Fault: var (onset, length, _) }
            && fault.Turbine == index && day >= onset && day < onset + length);
        return turbine with
        {
            Damage = known.Damage,
            DamagePerYear = known.DamagePerYear,
            SiteScatter = known.SiteScatter,
            IsCapped = turbine.IsCapped || known.IsCapped,
            IsStopped = turbine.IsStopped || stopped || isOut,
        };
    });

    private void Dispatch(DispatchProblem problem, Weather weather)
    {
        problem.Plant.Aim(weather.Wind, weather.DirectionDeg);
        if (scenario.Demand?.At(weather.Start.TimeOfDay.TotalHours) is { } demandKw)
        {
            DemandedMwh += demandKw / ScadaRecord.PerHour / 1000;
            Allocation.Quick(problem, scenario.Strategy, demandKw);
        }
        else
        {
            problem.Plant.Run((turbine, _, availableKw) =>
                scenario.Farm.Turbines[turbine].IsCapped ? problem.AllowedKw(turbine, availableKw) : availableKw);
        }
    }

    private ScadaRecord Log(FarmPlant plant, int turbine, Weather weather)
    {
        var duty = plant.Duties[turbine];
        var isHeldBack = duty.PowerKw < duty.AvailableKw || plant.Turbines[turbine].Model.IsStopped;
        return _loggers[turbine].Next(weather with { Wind = duty.Wind }, isHeldBack ? duty.PowerKw : null);
    }
}
