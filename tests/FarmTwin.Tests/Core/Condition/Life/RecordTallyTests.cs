using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Life;

public class RecordTallyTests
{
    [Fact]
    public void Starts_stops_and_trips_are_counted_between_records_that_touch()
    {
        (int Slot, double WindMs, double PowerKw, double ReferenceKw)[] day =
        [
            (140, 4, 50, 2000),
            (141, 2.5, -3, 2000), // stops in a calm
            (142, 8, 800, 2000),
            (143, 8, 0, 0), // stops on its reference
            (144, 12, 1900, 2000), // starts as the next day begins
            (145, 12, -3, 2000), // trips
            (147, 24, 2000, 2000), // has started in a gap
            (148, 26, 0, 2000), // stops in a storm
        ];
        var records = day.Select(one => new ScadaRecord(Samples.Start.AddMinutes(10 * one.Slot), Samples.Readings(
            (Channel.WindSpeed, one.WindMs), (Channel.Power, one.PowerKw), (Channel.PowerReference, one.ReferenceKw))));

        Assert.Equal(
            new TransientCount { Starts = 2, Stops = 3, Trips = 1 }, InMemoryFarm.Alone([.. records]).Transients);
    }

    [Fact]
    public void A_trip_does_the_damage_of_its_cycles_in_the_dynamic_turbine()
    {
        static double Damage(int slotOfStop)
        {
            ScadaRecord At(int slot, double powerKw) => new(
                Samples.Start.AddMinutes(10 * slot),
                Samples.Readings((Channel.WindSpeed, 12), (Channel.Power, powerKw)));
            var reference = new Asset { RatedPowerKw = 5000, RotorDiameterM = 126 };
            var tower = InMemoryFarm.Alone([At(0, 4800), At(slotOfStop, 0)], reference).Tower.Models[0];

            // A gap hides the trip, and is filled at the usual rate.
            return tower.Damage - (slotOfStop - 1) * tower.DamagePerYear / Climates.Year;
        }

        var trip =
            SingleRun.Of(Nrel5Mw.Design, WindHistory.Steady(12), 100, new(new PowerOrder.Unlimited(), TripAt: 0));

        var cycles = MinerSum.OfSeries([.. trip.Select(SingleRun.TowerKnm)], 4);

        Near.Relative(
            MeasuredWear.Of(Nrel5Mw.Design).RainflowDamage(LoadKind.Tower, cycles), Damage(1) - Damage(2), 0.01);
    }

    [Fact]
    public void The_towers_damage_lies_in_line_with_the_wind()
    {
        var tower =
            InMemoryFarm.Alone(Samples.Steady(144, (Channel.WindSpeed, 12), (Channel.WindDirection, 240))).Tower;

        var around = tower.Circumference!.Value.ToDictionary(point => point.BearingDeg, point => point.Damage);

        Near.Relative(tower.Models[0].Damage, around[240], 1e-4);
        Assert.Equal(around[240], around[60]);
        Assert.InRange(around[150] / around[240], 0.002, 0.1);
        Assert.Null(InMemoryFarm.Alone(Samples.Steady(144, (Channel.WindSpeed, 12))).Tower.Circumference);
    }

    [Fact]
    public void The_sums_round_the_tower_give_each_points_damage_exactly()
    {
        var sums = default(Circumference).Plus(foreAft: 16, sideSide: 1, directionDeg: 0).Plus(9, 0, directionDeg: 90);

        // At 30°, (4 · 3/4 + 1 · 1/4)² from the north wind, and (3 · 1/4)² from the east wind.
        Assert.Equal((10.5625 + 0.5625) / 25, sums.ShareAt(30), 1e-12);
        Assert.Equal((1 + 9) / 25.0, sums.ShareAt(270), 1e-12);
    }
}
