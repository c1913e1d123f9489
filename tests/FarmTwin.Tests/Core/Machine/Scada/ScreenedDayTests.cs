using FarmTwin.Core.Scada;

namespace FarmTwin.Tests.Core.Scada;

public class ScreenedDayTests
{
    /// <summary>Three days of 500 kW on average, which is 36 MWh, in winds of 5 to 9 m/s.</summary>
    private static readonly ScadaRecord[] Sound =
    [
        .. Enumerable.Range(0, 3 * ScadaRecord.PerDay).Select(i => new ScadaRecord(
            Samples.Start.AddMinutes(10 * i),
            Samples.Readings(
                (Channel.WindSpeed, 5 + i % 3 * 2),
                (Channel.Power, 100 + i % 3 * 400),
                (Channel.GeneratorTemperature, 60 + i % 3)))),
    ];

    [Theory]
    [InlineData(25_000, true)]
    [InlineData(25_000, false)]
    [InlineData(3500, true)]
    [InlineData(-900, true)]
    public void A_spike_of_power_is_a_missing_value(double spikeKw, bool hasRating)
    {
        var records = Sound.Changed(Channel.Power, _ => spikeKw, At(hours: 6), At(6).AddMinutes(10));

        var turbine = InMemoryFarm.Alone(records, hasRating ? Samples.TwoMegawatts : new());

        Assert.Equal(36 - 0.1 / 6, turbine.EnergyMwh, 1e-6);
        Assert.Equal(1 / 432.0, turbine.Quality.Channels.Single(one => one.Channel == "power").MissingShare, 1e-4);
    }

    [Fact]
    public void Powers_beyond_a_rating_that_is_too_low_are_no_spikes() =>
        Assert.Equal(36, InMemoryFarm.Alone(Sound, Samples.TwoMegawatts with { RatedPowerKw = 400 }).EnergyMwh, 1e-6);

    [Fact]
    public void A_spike_of_wind_is_one_too()
    {
        var turbine = InMemoryFarm.Alone(Sound.Changed(Channel.WindSpeed, _ => 65, At(6), At(6).AddMinutes(10)));

        Assert.Equal((7 * 432 - 5) / 431.0, turbine.MeanWindMs!.Value, 1e-4);
    }

    [Fact]
    public void A_power_that_the_wind_cannot_give_is_frozen_for_as_long_as_it_stays()
    {
        // On the last day the wind could give it.
        var records = Sound.Changed(Channel.Power, _ => 1500, At(24))
            .Changed(Channel.WindSpeed, r => r.WindMs + 7, At(48));

        var turbine = InMemoryFarm.Alone(records);

        var power = turbine.Quality.Channels.Single(one => one.Channel == "power");
        Assert.Equal((0.6667, At(24)), (power.FrozenShare, power.FrozenSince));
        Assert.Equal((0, null), (power.MissingShare, power.MissingSince));
        Assert.Equal((12, 48), (turbine.EnergyMwh, turbine.Availability.NoDataHours));
        Assert.Contains("power has been frozen since 2024-01-02", turbine.StatusReason);
    }

    [Fact]
    public void A_cap_is_not_frozen() =>
        Assert.Equal(7.2, InMemoryFarm.Alone(Sound.Changed(Channel.Power, _ => 100, At(0))).EnergyMwh, 1e-6);

    [Fact]
    public void Rows_of_zeros_are_no_data_and_no_stop()
    {
        Channel[] all = [Channel.WindSpeed, Channel.Power, Channel.GeneratorTemperature];
        var zeros = all.Aggregate(Sound, (records, channel) => records.Changed(channel, _ => 0, At(24), At(36)));

        var turbine = InMemoryFarm.Health(new() { ["A"] = zeros, ["B"] = Sound, ["C"] = Sound }).Turbines[0];

        Assert.Equal((12, 0), (turbine.Availability.NoDataHours, turbine.Availability.StoppedHours));
        Assert.Equal((7, 0), (turbine.MeanWindMs, turbine.Alarms.Length));
    }

    private static DateTime At(int hours) => Samples.Start.AddHours(hours);
}
