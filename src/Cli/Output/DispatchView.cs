using FarmTwin.Core;
using FarmTwin.Core.Dispatch;

namespace FarmTwin.Cli.Output;

/// <summary>A dispatch for people.</summary>
internal static class DispatchView
{
    public static void Show(Terminal terminal, DispatchPlan plan)
    {
        terminal.Line(
            $"{plan.Farm}, {plan.Strategy.Kebab()} dispatch of {plan.DemandKw:N0} kW in {plan.WindSpeedMs} m/s "
            + $"from {plan.WindDirectionDeg}°, turbulence {plan.Turbulence:0 %}");
        terminal.Table(
            plan.Turbines,
            new("Turbine", turbine => turbine.Id),
            new("Inflow\nm/s", turbine => turbine.InflowMs, "F2"),
            new("Available\nkW", turbine => turbine.AvailableKw, "N0"),
            new("Cap\nkW", turbine => turbine.CapKw, "N0"),
            new("Reference\nkW", turbine => turbine.ReferenceKw, "N0"),
            new("Damage\nper year", turbine => turbine.DamagePerYear, "F4"),
            new("Why", turbine => turbine.Reason));
        terminal.Table(
            plan.Strategies,
            new("Strategy", one => one.Strategy.Kebab()),
            new("Delivers\nkW", one => one.DeliveredKw, "N0"),
            new("The farm's wear\nEUR an hour", one => one.WearCostPerHour, "N2"));
        terminal.Line($"Delivered {plan.DeliveredKw:N0} kW"
            + (plan.ShortfallKw > 0 ? $", {plan.ShortfallKw:N0} kW short of the demand. " : ". ")
            + (plan.Applied ? "The references are stored." : "Nothing is stored without --apply."));
        terminal.Notice(plan.Notices);
    }
}
