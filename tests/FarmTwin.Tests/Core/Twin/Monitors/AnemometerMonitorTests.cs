using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Monitors;

public class AnemometerMonitorTests
{
    private static readonly Dictionary<string, ScadaRecord[]> Farm = SensorTrials.Simulated(2, 3, days: 90, seed: 1);
    private static readonly TurbineHealth Sound = InMemoryFarm.Health(Farm).Turbines[1];
    private static readonly DateTime Onset = Samples.Start.AddDays(50);

    [Theory]
    [InlineData(true, 1.05, AlarmKind.Anemometer)]
    [InlineData(true, 0.95, AlarmKind.Anemometer)]
    [InlineData(false, 0.85, AlarmKind.PowerCurve)]
    public void A_wrong_wind_and_a_loss_of_power_are_told_apart(bool isWind, double factor, AlarmKind kind)
    {
        var trial = SensorTrials.Run(Farm, "T02", isWind ? Channel.WindSpeed : Channel.Power, factor, Onset);

        var alarm = Assert.Single(trial.Own);
        Assert.Equal(kind, alarm.Kind);
        Assert.Equal(isWind ? 100 * (factor - 1) : 0, alarm.WindErrorPercent ?? 0, 1.0);
        Assert.DoesNotContain("cannot tell", alarm.Evidence);
        Assert.Empty(trial.Others);
    }

    [Fact]
    public void With_one_benchmark_the_alarm_says_that_it_cannot_tell()
    {
        var pair = Farm.Where(own => own.Key is "T02" or "T05").ToDictionary();

        var alarm = Assert.Single(SensorTrials.Run(pair, "T02", Channel.WindSpeed, 1.05, Onset).Own);

        Assert.Equal(AlarmKind.PowerCurve, alarm.Kind);
        Assert.Contains("cannot tell that from an anemometer", alarm.Evidence);
    }

    [Fact]
    public void Damage_and_losses_go_by_the_corrected_wind_from_the_onset()
    {
        var wrong = Farm.Scaled("T02", Channel.WindSpeed, 1.1, Onset).Scaled("T02", Channel.WindSpeedStd, 1.1, Onset);

        var folded = InMemoryFarm.Fold(wrong, _ => Samples.TwoMegawatts);

        // Uncorrected, a tenth more wind would book a fifth of these days' energy as lost.
        var turbine = folded.Health().Turbines[1];
        Assert.Equal(AlarmKind.Anemometer, Assert.Single(turbine.Alarms, alarm => alarm.ClearedAt is null).Kind);
        Assert.Equal(0, turbine.Availability.UnderperformanceMwh!.Value / Sound.EnergyMwh, 0.01);
        Near.Relative(Sound.Tower.Damage!.Value, turbine.Tower.Damage!.Value, 0.03);
        Assert.False(folded.Turbines.Single(one => one.Id == "T02").IsCapped);
    }

    [Fact]
    public void The_alarm_clears_once_the_reading_is_right_again()
    {
        var wrong = new Dictionary<string, ScadaRecord[]>(Farm)
        {
            ["T02"] = Farm["T02"].Changed(Channel.WindSpeed, r => 0.93 * r.WindMs, Onset, Onset.AddDays(15)),
        };

        var alarm = Assert.Single(InMemoryFarm.Health(wrong).Turbines[1].Alarms);

        Assert.InRange((alarm.ClearedAt!.Value - Onset).TotalDays, 17, 25);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(6)]
    public void A_stuck_anemometer_leaves_damage_to_the_wind_that_the_power_shows(double stuckMs)
    {
        var stuck = Farm["T02"].Changed(Channel.WindSpeed, _ => stuckMs, Onset);

        var turbine = InMemoryFarm.Alone(stuck);

        Near.Relative(Sound.Drivetrain.Damage!.Value, turbine.Drivetrain.Damage!.Value, 0.05);
        Near.Relative(Sound.Blade.Damage!.Value, turbine.Blade.Damage!.Value, 0.1);
    }
}
