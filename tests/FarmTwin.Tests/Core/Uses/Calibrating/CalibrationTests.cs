using FarmTwin.Core.Assets;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Life;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Calibrating;

public class CalibrationTests
{
    private static readonly Dictionary<string, ScadaRecord[]> Records = new KnownFarm().Records();
    private static readonly Calibrated Twin = new(Records, KnownFarm.Layout);
    private static readonly FarmCalibration Calibration = Twin.Calibration();

    [Fact]
    public void The_north_offset_the_vanes_and_the_scatter_are_recovered()
    {
        Assert.Equal(40, Calibration.NorthOffsetDeg!.Value, 1.5);
        Assert.InRange(Calibration.ScatterDeg!.Value, 4, 6);
        Assert.All(
            KnownFarm.VaneErrorsDeg.Index(),
            vane => Assert.Equal(-vane.Item, Calibration.Turbines[$"T{vane.Index + 1}"].VaneOffsetDeg, 0.2));
    }

    /// <summary>What all turbines share is part of the free wind, so only their ratios can be known.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(200)]
    [InlineData(270)]
    public void Speed_ups_are_recovered_by_direction(double directionDeg)
    {
        static List<double> OverMean(Func<int, double> factor) =>
            [.. Enumerable.Range(0, 6).Select(turbine => factor(turbine) / Enumerable.Range(0, 6).Average(factor))];

        var found = OverMean(turbine => Calibration.Turbines[$"T{turbine + 1}"].SpeedUp!.At(directionDeg));

        Assert.Equal(OverMean(turbine => KnownFarm.SpeedUp(turbine, directionDeg)), found, Within(0.02));
    }

    [Theory]
    [InlineData(17.3)]
    [InlineData(181)]
    public void Directions_turned_by_any_angle_give_the_same_twin(double turnDeg)
    {
        double? Turned(Readings readings) => ByDirection.Wrapped(readings[Channel.WindDirection]!.Value + turnDeg);

        var turned = new Calibrated(
            Each(own => own.Changed(Channel.WindDirection, Turned, Samples.Start)),
            KnownFarm.Layout);

        Assert.Equal(0, ByDirection.Signed(turned.Calibration().NorthOffsetDeg!.Value + turnDeg - 40), 1.5);
        Assert.Equal(AvailableKw(Twin, 262), AvailableKw(turned, 262), Within(1));
    }

    [Fact]
    public void Turbines_without_records_cast_their_wakes()
    {
        var half = Records.Where(turbine => turbine.Key is "T2" or "T3" or "T5").ToDictionary();
        var twin = new Calibrated(half, KnownFarm.Layout);

        // T2 stands 4.3 diameters behind T1 in a wind from 257°, and is free in one from the south.
        Assert.Equal(["T1", "T4", "T6"], twin.Folded.Model().Unrecorded.Select(turbine => turbine.Id));
        Assert.InRange(AvailableKw(twin, 257)[0] / AvailableKw(twin, 180)[0], 0.3, 0.6);
        Assert.Equal(40, twin.Calibration().NorthOffsetDeg!.Value, 2.0);
    }

    [Fact]
    public void A_turbine_with_a_dead_anemometer_gets_the_curve_of_its_type_and_is_not_called_unavailable()
    {
        var records = new Dictionary<string, ScadaRecord[]>(Records)
        {
            ["T4"] = Records["T4"].Changed(Channel.WindSpeed, _ => 0, Samples.Start),
        };

        var calibration = new Calibrated(records, KnownFarm.Layout).Calibration();

        Assert.Equal(calibration.Turbines["T1"].Curve!.PowersKw, calibration.Turbines["T4"].Curve!.PowersKw);
        Assert.InRange(calibration.Turbines["T4"].Availability!.Value, 0.9, 1);
        Assert.Contains(calibration.Notices, notice => notice.StartsWith("T4: too little", StringComparison.Ordinal));
    }

    [Fact]
    public void Without_a_layout_the_wakes_become_speed_ups()
    {
        var report = new Calibrated(Records, layout: null).Tested();

        Assert.Null(report.NorthOffsetDeg);
        Assert.Contains(report.Notices, notice => notice.Contains("Without positions"));
        Assert.InRange(report.WakePatternRms!.Value / report.NoWakePatternRms!.Value, 0, 0.6);
        Assert.All(report.Turbines, turbine => Assert.InRange(turbine.ErrorPercent!.Value, -2, 2));
    }

    [Fact]
    public void Without_directions_each_turbine_still_has_its_energy()
    {
        var records = Each(own => Samples.Keeping(own, Channel.WindSpeed, Channel.Power));

        var report = new Calibrated(records, KnownFarm.Layout).Tested();

        Assert.Equal((null, null), (report.NorthOffsetDeg, report.WakePatternRms));
        Assert.Contains(report.Notices, notice => notice.Contains("lack a wind direction"));
        Assert.All(report.Turbines, turbine => Assert.InRange(turbine.ErrorPercent!.Value, -4, 4));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_layout_that_is_not_the_farms_gives_no_north(int seed)
    {
        var random = new Random(seed);
        var wrong = KnownFarm.Layout.Entries.Select(entry => entry with
        {
            Asset = entry.Asset with { Position = new(1200 * random.NextDouble(), 1200 * random.NextDouble(), false) },
        });

        var calibration = new Calibrated(Records, new Layout([.. wrong])).Calibration();

        Assert.Null(calibration.NorthOffsetDeg);
        Assert.Contains(calibration.Notices, notice => notice.Contains("to find north"));
    }

    [Fact]
    public void A_few_days_leave_the_plain_model_and_say_so()
    {
        var calibration = new Calibrated(Each(own => own[..(5 * 144)]), KnownFarm.Layout).Calibration();

        Assert.Empty(calibration.Turbines);
        Assert.Contains("not calibrated", Assert.Single(calibration.Notices));
    }

    [Fact]
    public void No_power_after_the_split_enters_the_prediction()
    {
        var split = Samples.Start.AddDays(80);
        var weaker = Each(own => own.Changed(Channel.Power, readings => 0.8 * readings.PowerKw, split));

        var sound = Twin.Tested(split.Day());
        var changed = new Calibrated(weaker, KnownFarm.Layout).Tested(split.Day());

        Assert.InRange(sound.EnergyErrorPercent!.Value, -1, 1);
        Assert.Equal(sound.Turbines.Select(one => one.ModelledMwh), changed.Turbines.Select(one => one.ModelledMwh));
        Assert.Equal(25, changed.EnergyErrorPercent!.Value, 1.5);
    }

    [Fact]
    public void Outages_become_availability_and_a_study_has_each_turbines_mean_power()
    {
        var records = new KnownFarm { OutageShare = 0.2 }.Records();
        var twin = new Calibrated(records, KnownFarm.Layout);

        var studied = Scenarios.Run(twin.Plan("horizonYears: 1\nstrategies: [{kind: none}]")).Strategies[0];

        Assert.Equal(0.8, twin.Calibration().Turbines["T2"].Availability!.Value, 0.06);
        Assert.All(studied.Turbines, turbine => Near.Relative(
            records[turbine.Id].Average(record => record.Readings.PowerKw)!.Value, turbine.EnergyMwh / 8.766, 0.03));
    }

    [Fact]
    public void A_stated_wind_gives_the_same_wear_whether_the_records_were_calm_or_not()
    {
        static double GearsPerYear(Calibrated twin) => twin
            .Plan("horizonYears: 1\nclimate: {meanWindMs: 8}\nstrategies: [{kind: none}]")
            .Farm.Turbines[0].DamagePerYear[WearModes.Gears];
        var calmest = Enumerable.Range(0, 105)
            .MinBy(day => Days(Records["T1"], day).Average(one => one.Readings.WindMs));

        var calm = new Calibrated(Each(own => Days(own, calmest)), KnownFarm.Layout);

        Near.Relative(GearsPerYear(Twin), GearsPerYear(calm), 0.15);
    }

    private static ScadaRecord[] Days(ScadaRecord[] records, int first) => records[(first * 144)..((first + 15) * 144)];

    private static Func<double, double, bool> Within(double tolerance) => (a, b) => Math.Abs(a - b) <= tolerance;

    private static Dictionary<string, ScadaRecord[]> Each(Func<ScadaRecord[], ScadaRecord[]> change) =>
        Records.ToDictionary(turbine => turbine.Key, turbine => change(turbine.Value));

    private static List<double> AvailableKw(Calibrated twin, double directionDeg)
    {
        var request = new DispatchRequest
        {
            DemandKw = 1e9,
            WindSpeedMs = 8,
            WindDirectionDeg = directionDeg,
            Strategy = DispatchStrategy.Equal,
        };
        return [.. Dispatcher.Plan(twin.Model(), request).Turbines.Select(turbine => turbine.AvailableKw)];
    }
}
