using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;

namespace FarmTwin.Core.Dispatch;

/// <summary>
/// Health dispatch's limits and cost, on a plant that has been aimed. A plan is an effort for each turbine: 0 to stop,
/// or the share of its available power to give. Limits clamp the power, so every plan keeps them.
/// </summary>
/// <param name="rampKw">How far a turbine may move from its applied reference; null for any distance.</param>
/// <param name="mayStop">False where there is no time to start a turbine again.</param>
/// <param name="wearPrices">For each turbine, by its index; null for the usual ones.</param>
internal sealed class DispatchProblem(
    FarmPlant plant, double? rampKw = null, bool mayStop = true, Func<int, Wear>? wearPrices = null)
{
    /// <summary>
    /// For a kilowatt over a year. It is more than any other turbine's wear can cost, so one in alarm is loaded last.
    /// </summary>
    private const double AlarmCost = 1e6;

    private readonly DispatchSettings _settings = plant.Model.Settings.Dispatch;

    /// <summary>Only health dispatch needs them.</summary>
    private readonly Lazy<Wear[]> _prices = new(() =>
        [.. plant.Turbines.Select((turbine, index) => wearPrices?.Invoke(index) ?? WearPrices.Usual(turbine))]);

    public FarmPlant Plant => plant;

    public int Count => plant.Turbines.Length;

    /// <summary>What the turbine may give: its available power, or the cap of its alarm.</summary>
    public double AllowedKw(int turbine, double availableKw) =>
        plant.Turbines[turbine] is { Model.IsAlarmed: true } alarmed
        ? Math.Min(availableKw, _settings.AlarmCapShare * alarmed.RatedPowerKw)
        : availableKw;

    public double MinimumLoadKw(int turbine, double availableKw) => Math.Min(
        _settings.MinimumLoadShare * plant.Turbines[turbine].RatedPowerKw, AllowedKw(turbine, availableKw) / 2);

    /// <summary>
    /// The wind and an alarm's cap overrule the ramp. A stopped turbine may always reach its minimum load.
    /// </summary>
    public double PowerKw(int turbine, double effort, double availableKw)
    {
        var lowestKw = MinimumLoadKw(turbine, availableKw);
        var highestKw = AllowedKw(turbine, availableKw);
        var previousKw = plant.Turbines[turbine].Model.ReferenceKw;
        if (effort <= 0 && mayStop && !(previousKw > rampKw && previousKw > lowestKw))
        {
            return 0;
        }

        if (previousKw is { } fromKw && rampKw is { } stepKw)
        {
            highestKw = Math.Min(highestKw, Math.Max(lowestKw, fromKw + stepKw));
            lowestKw = Math.Min(highestKw, Math.Max(lowestKw, fromKw - stepKw));
        }

        return Math.Clamp(effort * availableKw, lowestKw, highestKw);
    }

    /// <summary>What a year of this would cost in wear, and in the risk of running in alarm.</summary>
    public double Cost(int turbine, double powerKw, Wear damagePerYear) =>
        (damagePerYear * _prices.Value[turbine]).Sum()
        + (plant.Turbines[turbine].Model.IsAlarmed ? AlarmCost * powerKw : 0);

    /// <summary>What a year of these duties would cost the farm in wear alone.</summary>
    public double WearCost(ReadOnlySpan<Duty> duties)
    {
        var sum = 0.0;
        for (var turbine = 0; turbine < Count; turbine++)
        {
            sum += Cost(turbine, powerKw: 0, duties[turbine].Response.DamagePerYear);
        }

        return sum;
    }

    /// <summary>The cost of one turbine in the latest run.</summary>
    public double Cost(int turbine) =>
        Cost(turbine, plant.Duties[turbine].PowerKw, plant.Duties[turbine].Response.DamagePerYear);

    /// <summary>The farm's cost in the latest run.</summary>
    public double Cost()
    {
        var sum = 0.0;
        for (var turbine = 0; turbine < Count; turbine++)
        {
            sum += Cost(turbine);
        }

        return sum;
    }

    /// <summary>Runs the plant on a plan, and returns the farm's power.</summary>
    public double Run(double[] efforts) =>
        plant.Run((turbine, _, availableKw) => PowerKw(turbine, efforts[turbine], availableKw));

    /// <summary>What each turbine's thrust does to the turbines behind it, found by moving its effort alone.</summary>
    public WakeEffect[] WakeEffects(double[] efforts)
    {
        (double PowerKw, double Cost, double Thrust) Others(int turbine, double totalKw, double totalCost) => (
            totalKw - plant.Duties[turbine].PowerKw, totalCost - Cost(turbine), plant.Duties[turbine].Response.Thrust);

        var farmKw = Run(efforts);
        var farmCost = Cost();
        var before = Enumerable.Range(0, Count).Select(turbine => Others(turbine, farmKw, farmCost)).ToList();
        var effects = new WakeEffect[Count];
        foreach (var (turbine, (powerKw, cost, thrust)) in before.Index())
        {
            double[] probe = [.. efforts];
            probe[turbine] += probe[turbine] > 0.5 ? -0.4 : 0.4;
            var after = Others(turbine, Run(probe), Cost());
            var change = after.Thrust - thrust;
            effects[turbine] = Math.Abs(change) < 1e-3
                ? default
                : new((after.PowerKw - powerKw) / change, (after.Cost - cost) / change);
        }

        Run(efforts);
        return effects;
    }
}

/// <summary>
/// The other turbines' change in power and in cost, for each unit of one turbine's thrust coefficient.
/// </summary>
internal readonly record struct WakeEffect(double PowerKw, double Cost);
