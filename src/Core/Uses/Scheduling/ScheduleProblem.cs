using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Scheduling;

/// <summary>A turbine's last reference, and for how many steps it has been running, or resting.</summary>
internal readonly record struct Stint(double PowerKw, int Steps)
{
    /// <summary>So many steps that no minimum time binds.</summary>
    public const int Long = 1_000_000;

    public static Stint BeforeTheFirstStep => new(double.NaN, Long);

    public bool IsStartedBy(double powerKw) => PowerKw == 0 && powerKw > 0;

    public Stint Then(double powerKw) =>
        new(powerKw, double.IsNaN(PowerKw) || (PowerKw > 0) == (powerKw > 0) ? Steps + 1 : 1);
}

/// <summary>What a turbine may do in a step. If it cannot run, its highest power is 0.</summary>
internal readonly record struct Leeway(bool MayRest, double LowestKw, double HighestKw)
{
    public static Leeway Resting => new(MayRest: true, 0, 0);
}

/// <summary>A schedule's limits and prices. The wind and an alarm's cap overrule ramps and minimum runs.</summary>
internal sealed class ScheduleProblem
{
    private const double LeastLoadKw = 1;

    private static readonly Economics Usual = new();

    private readonly double[] _minimumLoadsKw;
    private readonly double[,] _mostKw;
    private readonly bool[,] _mayStart;
    private readonly bool[,] _isOut;
    private readonly WindCondition[] _winds;

    public ScheduleProblem(FarmModel farm, ScheduleRequest request, IEnumerable<PlannedOutage> outages)
    {
        Request = request;
        Dispatch = new(new FarmPlant(farm)) { CeilingsKw = [.. farm.Turbines.Select(_ => double.PositiveInfinity)] };
        RatedKw = Plant.Turbines.Sum(turbine => turbine.RatedPowerKw);
        Hours = request.Step().TotalHours;
        RampKw = request.RampKw ?? double.PositiveInfinity;
        RunSteps = (int)Math.Ceiling(request.MinimumRunMinutes / request.Step().TotalMinutes);
        StopSteps = (int)Math.Ceiling(request.MinimumStopMinutes / request.Step().TotalMinutes);
        var intensity = farm.ReferenceIntensity();
        _winds = [.. request.Steps.Select(step => AskedWind.Of(step.WindSpeedMs, step.Turbulence, intensity))];

        var loadShare = farm.Settings.Dispatch.MinimumLoadShare;
        _minimumLoadsKw = [.. Plant.Turbines.Select(one => Math.Max(LeastLoadKw, loadShare * one.RatedPowerKw))];
        if (_minimumLoadsKw.DefaultIfEmpty().Max() is var loadKw && loadKw > RampKw)
        {
            throw new InvalidInputException(
                $"No turbine could start: `rampKw` must be at least the minimum load, {Math.Ceiling(loadKw)} kW.");
        }

        _mostKw = new double[Turbines, Steps];
        _mayStart = new bool[Turbines, Steps];
        _isOut = new bool[Turbines, Steps];
        var byTurbine = outages.ToLookup(outage => outage.Turbine);
        for (var turbine = 0; turbine < Turbines; turbine++)
        {
            PrepareFor(turbine, [.. byTurbine[farm.Turbines[turbine].Id]]);
        }
    }

    public ScheduleRequest Request { get; }

    public DispatchProblem Dispatch { get; }

    public FarmPlant Plant => Dispatch.Plant;

    public int Turbines => Dispatch.Count;

    public int Steps => Request.Steps.Length;

    /// <summary>Of the whole farm.</summary>
    public double RatedKw { get; }

    /// <summary>The length of a step.</summary>
    public double Hours { get; }

    /// <summary>Infinite without a limit.</summary>
    public double RampKw { get; }

    public int RunSteps { get; }

    public int StopSteps { get; }

    public void Aim(int step) => Plant.Aim(_winds[step], Request.Steps[step].WindDirectionDeg);

    public bool IsOut(int turbine, int step) => _isOut[turbine, step];

    public double PricePerMwh(int step) => Request.Steps[step].Price ?? Usual.PricePerMwh;

    /// <summary>What a kilowatt earns over a step.</summary>
    public double PricePerKw(int step) => PricePerMwh(step) * Hours / 1000;

    /// <summary>Turns a cost for a year into that for a step.</summary>
    public double PerStep(double costPerYear) => costPerYear * Hours / Units.HoursPerYear;

    /// <summary>What the plant's latest run would earn in a step, after its wear.</summary>
    public double ValueOfLatestRun(int step) =>
        PricePerKw(step) * Plant.Duties.ToArray().Sum(duty => duty.PowerKw) - PerStep(Dispatch.WearCost(Plant.Duties));

    /// <summary>The wear of a start, and of the stop that goes with it.</summary>
    public double WearOfStart(int turbine, double windMs) => Plant.Turbines[turbine].Scaled is { } scaled
        ? Dispatch.Cost(turbine, 0, scaled.DamageOf(Transient.Start, windMs) + scaled.DamageOf(Transient.Stop, windMs))
        : 0;

    /// <summary>Whatever it did before.</summary>
    public Leeway LeewayAtWill(int turbine, int step, double availableKw)
    {
        var highestKw = Math.Min(availableKw, _mostKw[turbine, step]);
        return new(MayRest: true, Math.Min(_minimumLoadsKw[turbine], highestKw / 2), highestKw);
    }

    public Leeway LeewayOf(int turbine, int step, Stint before, double availableKw)
    {
        var (_, lowestKw, highestKw) = LeewayAtWill(turbine, step, availableKw);
        if (highestKw <= 0 || (before.PowerKw == 0 && (before.Steps < StopSteps || !_mayStart[turbine, step])))
        {
            return Leeway.Resting;
        }

        if (step == 0)
        {
            return new(MayRest: true, lowestKw, highestKw);
        }

        return new(
            MayRest: before.PowerKw == 0 || MayStop(before),
            Math.Clamp(before.PowerKw - RampKw, lowestKw, highestKw),
            Math.Min(highestKw, before.PowerKw + RampKw));
    }

    /// <summary>
    /// By how much the farm would pass a limit, in this step or a later one, even if it came down as fast as it may.
    /// Negative if there is room, which counts up to the farm's rating.
    /// </summary>
    public double ExcessKw(int step, Stint[] stints)
    {
        Span<Stint> falling = [.. stints];
        var excessKw = Math.Max(-RatedKw, stints.Sum(stint => stint.PowerKw) - Request.Steps[step].MostKw());
        for (var later = step + 1; later < Steps; later++)
        {
            var leastKw = 0.0;
            for (var turbine = 0; turbine < falling.Length; turbine++)
            {
                var before = falling[turbine];
                var isOff = before.PowerKw == 0 || MayStop(before);
                falling[turbine] = before.Then(isOff ? 0 : Math.Max(_minimumLoadsKw[turbine], before.PowerKw - RampKw));
                leastKw += falling[turbine].PowerKw;
            }

            if (leastKw == 0)
            {
                break;
            }

            excessKw = Math.Max(excessKw, leastKw - Request.Steps[later].MostKw());
        }

        return excessKw;
    }

    private bool MayStop(Stint running) => running.PowerKw <= RampKw + 1e-9 && running.Steps >= RunSteps;

    /// <summary>It ramps down to an outage or a limit, and starts only if it can have its minimum run.</summary>
    private void PrepareFor(int turbine, List<PlannedOutage> outages)
    {
        var ceilingKw = Dispatch.CapKw(turbine) ?? Plant.Turbines[turbine].RatedPowerKw;
        var laterKw = ceilingKw;
        var stepsToStop = Stint.Long;
        for (var step = Steps - 1; step >= 0; step--)
        {
            var from = Request.Steps[step].Time;
            var limitKw = Request.Steps[step].MostKw();
            _isOut[turbine, step] = outages.Exists(outage => outage.From < from + Request.Step() && outage.To > from);
            var mustStand = _isOut[turbine, step] || limitKw < _minimumLoadsKw[turbine];
            stepsToStop = mustStand ? 0 : stepsToStop + 1;
            laterKw = mustStand ? 0 : Math.Min(Math.Min(ceilingKw, limitKw), laterKw + RampKw);
            _mostKw[turbine, step] = laterKw;
            _mayStart[turbine, step] = stepsToStop >= RunSteps;
        }
    }
}
