using FarmTwin.Core.Control;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Simulation;

/// <summary>Two 5 MW turbines in full load, of which the first comes with an alarm or a controller.</summary>
public class CopiedFarmTests
{
    private static readonly FarmModel Plain = Scenarios.Farm("{grid: {rows: 1, columns: 2}}");
    private static readonly FarmModel Alarmed = Plain.With((turbine, i) => turbine with { IsCapped = i == 0 });
    private static readonly WindCondition Wind = WindCondition.FromIntensity(20, 0.1);

    [Theory]
    [InlineData(null)]
    [InlineData(9000.0)]
    public void An_alarm_caps_its_turbine_though_the_new_twin_knows_of_none(double? demandKw) =>
        Assert.Equal(0.6 * 5000, PowersKw(Alarmed, demandKw)[0], 1.0);

    [Fact]
    public void On_the_second_scale_a_turbine_in_alarm_does_not_make_up_a_shortfall()
    {
        var farm = new LiveFarm(new(Alarmed, Wind, 0, 10, new([0], [9000]), DispatchStrategy.Health, [], Seed: 1));

        Assert.Equal([0.6 * 5000, 5000], farm.Orders().Select(order => Math.Round(order.ReferenceKw)));
    }

    [Fact]
    public void Dispatch_plans_on_a_controller_though_the_new_twin_knows_of_none()
    {
        var controller = new ControllerSetting(ControllerKind.MpcRul, 1);
        var farm = Plain.With((turbine, i) => i == 0 ? turbine with { Controller = controller } : turbine) with
        {
            Surfaces = [new(controller, [.. Enumerable.Repeat(ControllerNode.Unchanged, ControllerSurface.NodeCount)])],
        };

        // The first gives at most 3,310 kW, so an even share would deliver 7,310.
        Near.Relative(8000, PowersKw(farm, 8000).Sum(), 0.01);
    }

    private static List<double> PowersKw(FarmModel farm, double? demandKw)
    {
        Weather[] day = [new(Samples.Start, Wind, 0, 15)];
        var demand = demandKw is { } kw ? new DemandProfile([0], [kw]) : null;
        return new TenMinuteFarm(new(farm, day, 1, demand, DispatchStrategy.Health, [], Seed: 1))
            .Run([day], twin: Plain)
            .ConvertAll(batch => batch.Parts()[0].Readings.PowerKw!.Value);
    }
}
