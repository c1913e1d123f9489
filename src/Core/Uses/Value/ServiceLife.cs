using FarmTwin.Core.Farms;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Value;

/// <summary>
/// One turbine's accounts as the years go by. A component that has used its life is replaced, and the turbine stands
/// meanwhile. A spent tower ends it, unless towers are replaced too.
/// </summary>
/// <param name="capacity">The damage that its components can take, and so can those that replace them.</param>
internal sealed class ServiceLife(Economics economics, double ratedKw, Wear damage, Wear capacity)
{
    private const double LeastRate = 1e-12;

    /// <summary>The share of its capacity that each mode has used.</summary>
    private Wear _used = damage / capacity;

    private double _standsUntilYears;

    public double Years { get; private set; }

    public double EnergyMwh { get; private set; }

    public double Revenue { get; private set; }

    /// <summary>Its revenue less all its costs so far, at today's value.</summary>
    public double NetPresentValue { get; private set; }

    public int Replacements { get; private set; }

    /// <summary>Null while all its components are its first.</summary>
    public double? FirstFailureYears { get; private set; }

    public bool IsRetired { get; private set; }

    /// <summary>Goes on to a time at an even rate.</summary>
    /// <param name="perYear">What a whole year of running would give.</param>
    public void RunUntil(double untilYears, Yield perYear)
    {
        var rate = perYear.Damage / capacity;
        while (Years < untilYears && !IsRetired)
        {
            if (Years < _standsUntilYears)
            {
                PassUntil(Math.Min(untilYears, _standsUntilYears), default, default);
                continue;
            }

            var (mode, yearsLeft) = FirstToEnd(rate);
            var endYears = Years + yearsLeft;
            PassUntil(Math.Min(untilYears, endYears), perYear, rate);
            if (endYears < untilYears)
            {
                End(mode.Component);
            }
        }

        Years = untilYears;
    }

    /// <summary>Takes damage at once.</summary>
    public void Suffer(Wear more) => _used += more / capacity;

    /// <summary>Until its next component is spent, at a rate of damage.</summary>
    public double YearsLeft(Wear damagePerYear) => FirstToEnd(damagePerYear / capacity).YearsLeft;

    /// <summary>
    /// What the life left in its components is worth today, each as that share of a new one. Nothing once retired.
    /// </summary>
    public double ResidualValue()
    {
        var perKw = 0.0;
        foreach (var component in IsRetired ? [] : WearModes.Components)
        {
            perKw += economics.ReplacementPerKw(component) * Math.Max(0, 1 - _used.WorstOf(component));
        }

        return economics.Present(perKw * ratedKw * economics.ResidualShare, Years);
    }

    private (WearMode Mode, double YearsLeft) FirstToEnd(Wear rate)
    {
        var left = (Wear.Ones - _used) / rate.AtLeast(LeastRate);
        var first = WearModes.All[0];
        foreach (var mode in WearModes.All)
        {
            first = left[mode] < left[first] ? mode : first;
        }

        return (first, Math.Max(0, left[first]));
    }

    private void PassUntil(double untilYears, Yield perYear, Wear rate)
    {
        var years = untilYears - Years;
        var margin = perYear.Revenue - economics.RunningCostPerKwYear * ratedKw;
        EnergyMwh += perYear.EnergyMwh * years;
        Revenue += perYear.Revenue * years;
        NetPresentValue += economics.PresentOfFlow(margin, Years, untilYears);
        _used += rate * years;
        Years = untilYears;
    }

    private void End(Component component)
    {
        FirstFailureYears ??= Years;
        if (component == Component.Tower && economics.SpentTower == SpentTower.Retire)
        {
            IsRetired = true;
            return;
        }

        Replacements++;
        NetPresentValue -= economics.Present(economics.ReplacementPerKw(component) * ratedKw, Years);
        _standsUntilYears = Years + economics.DowntimeDays(component) / Units.DaysPerYear;
        _used *= Wear.Each(mode => mode.Component == component ? 0 : 1);
    }
}
