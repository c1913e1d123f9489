using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Value;
using FarmTwin.Core.Wind;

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

    /// <summary>The other strategies of a study do not need them.</summary>
    private readonly Lazy<Wear[]> _prices = new(() =>
        wearPrices is null
            ? WearPrices.Usual(plant.Turbines)
            : [.. Enumerable.Range(0, plant.Turbines.Length).Select(wearPrices)]);

    public FarmPlant Plant => plant;

    public int Count => plant.Turbines.Length;

    /// <summary>
    /// While this is null, capped turbines are loaded last, whatever that costs the others. Otherwise they are held
    /// below these powers, and only wear counts.
    /// </summary>
    public double[]? CeilingsKw { get; set; }

    /// <summary>Null unless an alarm caps it.</summary>
    public double? CapKw(int turbine) => plant.Turbines[turbine] is { Model.IsCapped: true } capped
        ? _settings.AlarmCapShare * capped.RatedPowerKw
        : null;

    /// <summary>What the turbine may give: its available power, or the cap of its alarm.</summary>
    public double AllowedKw(int turbine, double availableKw) => Math.Min(availableKw, CapKw(turbine) ?? availableKw);

    public double MinimumLoadKw(int turbine, double availableKw) => Math.Min(
        _settings.MinimumLoadShare * plant.Turbines[turbine].RatedPowerKw, AllowedKw(turbine, availableKw) / 2);

    /// <summary>
    /// The wind and an alarm's cap overrule the ramp. A stopped turbine may always reach its minimum load.
    /// </summary>
    public double PowerKw(int turbine, double effort, double availableKw)
    {
        var lowestKw = MinimumLoadKw(turbine, availableKw);
        var highestKw = AllowedKw(turbine, availableKw);
        if (CeilingsKw is not null && plant.Turbines[turbine].Model.IsCapped)
        {
            effort = Math.Min(effort, Math.Max(lowestKw, CeilingsKw[turbine]) / availableKw);
        }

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

    /// <summary>Whether these duties keep the ramps and the minimum loads.</summary>
    public bool Allows(Duty[] duties) => duties.Index().All(one =>
        Math.Abs(PowerKw(one.Index, one.Item.OutputShare, one.Item.AvailableKw) - one.Item.PowerKw) < 1e-6);

    /// <summary>What a year of this would cost in wear, and in the risk of running in alarm.</summary>
    public double Cost(int turbine, double powerKw, Wear damagePerYear) =>
        (damagePerYear * _prices.Value[turbine]).Sum()
        + (plant.Turbines[turbine].Model.IsCapped && CeilingsKw is null ? AlarmCost * powerKw : 0);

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

    /// <summary>What each turbine's thrust does to those behind it. The latest run must be of this plan.</summary>
    public WakeEffect[] WakeEffects(double[] efforts) =>
        [.. Enumerable.Range(0, Count).Select(turbine => EffectOf(turbine, efforts))];

    /// <summary>What a turbine would do at an effort in a wind.</summary>
    private (double PowerKw, Response Response) At(int turbine, double effort, WindCondition wind)
    {
        var availableKw = plant.Turbines[turbine].AvailableKw(wind);
        var powerKw = availableKw > 0 ? PowerKw(turbine, effort, availableKw) : 0;
        return (powerKw, plant.Turbines[turbine].Giving(powerKw, wind, availableKw));
    }

    private WakeEffect EffectOf(int turbine, double[] efforts)
    {
        var duty = plant.Duties[turbine];
        var thrust = At(turbine, efforts[turbine] + (efforts[turbine] > 0.5 ? -0.4 : 0.4), duty.Wind).Response.Thrust;
        var change = thrust - duty.Response.Thrust;
        if (Math.Abs(change) < 1e-3)
        {
            return default;
        }

        var gainKw = 0.0;
        var cost = 0.0;
        plant.Probe(turbine, thrust, (behind, wind) =>
        {
            var (powerKw, response) = At(behind, efforts[behind], wind);
            gainKw += powerKw - plant.Duties[behind].PowerKw;
            cost += Cost(behind, powerKw, response.DamagePerYear) - Cost(behind);
        });
        return new(gainKw / change, cost / change);
    }
}

/// <summary>
/// The other turbines' change in power and in cost, for each unit of one turbine's thrust coefficient.
/// </summary>
internal readonly record struct WakeEffect(double PowerKw, double Cost);
