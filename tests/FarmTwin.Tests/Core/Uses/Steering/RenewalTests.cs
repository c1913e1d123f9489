using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Steering;

namespace FarmTwin.Tests.Core.Steering;

public class RenewalTests
{
    private static readonly DateTime Now = Samples.Start.AddMinutes(10);

    /// <summary>Three turbines in a row from west to east, five rotors apart.</summary>
    private static readonly FarmModel Row = new(
        "f",
        [
            .. Enumerable.Range(0, 3).Select(index => new ModelTurbine(
                $"T{index + 1}", Samples.TwoMegawatts with { Position = new(450 * index, 0, false) })),
        ],
        new());

    private static readonly DispatchRequest Demand = new() { DemandKw = 3000, WindSpeedMs = 20, WindDirectionDeg = 0 };

    [Theory]
    [InlineData(2000)]
    [InlineData(200)]
    public void The_free_wind_is_found_behind_wakes_whether_or_not_the_turbines_are_held_back(double capKw)
    {
        var set = Renew(Row, windMs: 9, capKw: capKw).Of(Demand);

        Assert.Equal(9, set.WindSpeedMs!.Value, 0.02);
        Assert.Equal((270, Now, Now.AddMinutes(20)), (set.WindDirectionDeg, set.ValidFrom, set.ValidUntil));
    }

    [Fact]
    public void In_any_wind_the_references_add_up_to_the_demand_and_keep_its_ramp()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 60; trial++)
        {
            var windMs = 2 + 16 * random.NextDouble();
            var demand = Demand with { DemandKw = random.Next(400, 5900) };
            LiveReference[] before = [.. Row.Turbines.Select(turbine => new LiveReference(turbine.Id, 150))];
            var sent = new ReferenceSet("f", default, Samples.Start, Now, null, null, null, [.. before], []);

            var free = Renew(Row, windMs).Of(demand);
            var ramped = Renew(Row, windMs, orders: new() { Sent = sent }).Of(demand with { RampKw = 200 });

            Near.Relative(demand.DemandKw, free.Turbines.Sum(turbine => turbine.ReferenceKw), 0.006);
            Assert.All(ramped.Turbines, turbine => Assert.InRange(turbine.ReferenceKw, 0, 350));
        }
    }

    [Fact]
    public void One_that_stands_may_show_that_it_is_back_and_one_in_an_outage_may_not()
    {
        var farm = Row.With((turbine, index) =>
            index < 2 ? turbine with { HaltedBy = AlarmKind.Stop, IsMerelyStanding = true } : turbine);

        var set = Renew(farm, windMs: 18, outages: new PlannedOutage("T2", Now, Now.AddHours(1))).Of(Demand);

        Assert.Equal(
            [100, 0, 2000], set.Turbines.Select(turbine => turbine.ReferenceKw), (a, b) => Math.Abs(a - b) < 1);
    }

    [Theory]
    [InlineData(null, null, 2000, 1200)]
    [InlineData(null, 500.0, 900, 700)]
    [InlineData(2400.0, null, 1450, 950)]
    public void A_schedule_leaves_room_to_rise_within_its_limit_unless_it_has_a_ramp(
        double? limitKw, double? rampKw, double firstKw, double cappedKw)
    {
        // Under the limit, 800 kW are left for rises of 1,100 and 500 kW.
        var step = new ScheduleStep(Samples.Start, Now.AddHours(1), 8, 270, 50, limitKw, null, 1600, 0,
            [new("T1", 900, 900), new("T2", 700, 700), new("T3", 600, 0)]);
        var farm = Row.With((turbine, index) => turbine with { IsCapped = index == 1 });

        var set = Renew(farm, windMs: 9).Of(new("f", default, true, rampKw, 0, 0, 0, 0, 0, [step], []), step);

        Assert.Equal([firstKw, cappedKw, 0], set.Turbines.Select(turbine => turbine.ReferenceKw));
        Assert.Equal(step.ValidUntil, set.ValidUntil);
    }

    [Fact]
    public void A_scheduled_demand_is_shared_anew_among_the_turbines_that_were_to_run()
    {
        var step = new ScheduleStep(Samples.Start, Now.AddHours(1), 18, 270, 50, null, 2400, 2400, 0,
            [new("T1", 2000, 600), new("T2", 2000, 1800), new("T3", 2000, 0)]);
        var farm = Row.With((turbine, index) => turbine with { IsCapped = index == 1 });

        var set = Renew(farm, windMs: 18).Of(new("f", default, true, null, 0, 0, 0, 0, 0, [step], []), step);

        Assert.Equal(2400, set.Turbines.Sum(turbine => turbine.ReferenceKw), 1.0);
        Assert.InRange(set.Turbines[1].ReferenceKw, 100, 1200);
        Assert.Equal(0, set.Turbines[2].ReferenceKw);
    }

    /// <summary>On the records that the row gives in a west wind.</summary>
    private static Renewal Renew(
        FarmModel farm,
        double windMs,
        double capKw = 2000,
        StandingOrders? orders = null,
        params PlannedOutage[] outages)
    {
        var plant = new FarmPlant(Row);
        plant.Aim(AskedWind.Of(windMs, null, null), 270);
        plant.Run((_, _, availableKw) => Math.Min(capKw, availableKw));
        var records = Row.Turbines.Zip(plant.Duties.ToArray()).ToDictionary(one => one.First.Id, one => Samples.Steady(
            1,
            (Channel.WindSpeed, one.Second.Wind.MeanMs),
            (Channel.WindDirection, 270),
            (Channel.Power, one.Second.PowerKw)));
        var log = FarmLog.Of([Samples.Start.Day()], records);
        return new(farm, new(log, Samples.Start, FarmCalibration.Plain(0, "")), orders ?? new(), [.. outages]);
    }
}
