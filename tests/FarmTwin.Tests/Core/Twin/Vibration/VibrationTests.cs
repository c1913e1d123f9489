using FarmTwin.Core;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Vibration;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Tests.Core.Vibration;

public class VibrationTests
{
    private static readonly PlanetaryStage Stage = PlanetaryStage.Paper;

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Under_a_changing_speed_FM0_is_that_of_hand_arithmetic(bool byTachometer)
    {
        // A mesh of amplitude 2 and its second harmonic at 0.5: 2 cos x + 0.5 cos 2x runs from −1.5 to 2.5.
        double[] seconds = [.. Enumerable.Range(0, 600_000).Select(i => i / 10_000.0)];
        static double Turns(double t) => (15 * t + 0.02 * t * t) / 60;
        var values = Array.ConvertAll(
            seconds, t => 7 + 2 * Math.Cos(Math.Tau * 95 * Turns(t)) + 0.5 * Math.Cos(Math.Tau * 190 * Turns(t)));
        var signal = byTachometer
            ? VibrationSignal.ByPulses(
                seconds, values, Array.ConvertAll(seconds, t => 4 * Turns(t) % 1 < 0.1 ? 5.0 : 0), 4)
            : VibrationSignal.BySpeed(seconds, values, i => 15 + 0.04 * seconds[i]);

        var figures = VibrationAnalysis.Of("", signal with { IsCounted = true }, Stage).Figures;

        Assert.Equal([2, 0.5, 0, 0], figures.MeshAmplitudes.Select(amplitude => Math.Round(amplitude, 1)));
        Near.Relative(4 / 2.5, figures.Fm0, 0.005);
        Near.Relative(16.2 / 60 * 95, figures.MeshHz, 0.002);
    }

    [Theory]
    [InlineData(OperatingClass.I)]
    [InlineData(OperatingClass.II)]
    public void A_spall_stands_apart_in_stationary_operation_and_on_one_planet(OperatingClass operating)
    {
        var healthy = Set(operating, 0);
        var spalled = Set(operating, SimulatedGearbox.UsualSpall);

        Assert.Equal(1, VibrationAnalysis.Separation(healthy.ConvertAll(Fm0), spalled.ConvertAll(Fm0)), 1e-12);
        Assert.InRange(VibrationAnalysis.Homogeneity(healthy)!.Value, 0.95, 1);
        Assert.All(spalled, one => Assert.Single(one.Figures.PlanetFm0, fm0 => fm0 > 1.1 * healthy.Max(Fm0)));
    }

    [Fact]
    public void A_speed_channel_that_drifts_by_three_teeth_is_corrected()
    {
        var (values, rpm) = new SimulatedGearbox(OperatingClass.I, 0).Record(seed: 9);

        var exact = Analysed(values, rpm);
        var off = Analysed(values, Array.ConvertAll(rpm, one => 1.003 * one));

        Near.Relative(exact.Figures.MeshAmplitudes.Sum(), off.Figures.MeshAmplitudes.Sum(), 0.01);
        Assert.InRange(exact.Average.Similarity(off.Average), 0.99, 1);
    }

    [Theory]
    [InlineData(1.01, 31, 95)]
    [InlineData(96.0 / 93, 31, 95)] // Each line falls on the place of the next.
    [InlineData(93.0 / 96, 31, 95)]
    [InlineData(1 + 95.0 / 31, 31, 95)] // The sun's speed.
    [InlineData(1, 21, 83)]
    public void A_mesh_that_is_not_where_speed_and_teeth_put_it_is_refused(double gain, int sun, int ring)
    {
        var (values, rpm) = new SimulatedGearbox(OperatingClass.I, 0, Seconds: 30).Record(seed: 1);
        var signal = SimulatedGearbox.Signal(values, Array.ConvertAll(rpm, one => gain * one));

        var refusal = Assert.Throws<InvalidInputException>(
            () => VibrationAnalysis.Of("", signal, Stage with { Sun = sun, Ring = ring }));

        Assert.Matches("no mesh.*speed.*shaft.*teeth", refusal.Message);
    }

    [Fact]
    public void Noise_is_refused()
    {
        double[] noise = [.. Normal.Samples(new Random(1), 0, 1).Take(30 * SimulatedGearbox.RateHz)];

        var refusal = Assert.Throws<InvalidInputException>(() => Analysed(noise, Array.ConvertAll(noise, _ => 12.1)));

        Assert.Contains("no mesh", refusal.Message);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(SimulatedGearbox.UsualSpall)]
    public void The_weak_mesh_of_partial_load_is_found(double spall) =>
        Assert.All(Set(OperatingClass.III, spall), one => Assert.InRange(one.Figures.CarrierRpm, 6, 0.9 * 12.1));

    [Theory]
    [InlineData(500, 0)]
    [InlineData(530, 1)]
    public void A_missed_or_a_stray_pulse_is_refused(int sample, double level)
    {
        double[] seconds = [.. Enumerable.Range(0, 1000).Select(i => i / 100.0)];
        double[] tachometer = [.. Enumerable.Range(0, 1000).Select(i => i % 100 == 0 ? 1 : 0)];
        Assert.Equal(60, VibrationSignal.ByPulses(seconds, seconds, tachometer, 1).CarrierRpm, 1e-9);
        tachometer[sample] = level;

        var refusal = Assert.Throws<InvalidInputException>(
            () => VibrationSignal.ByPulses(seconds, seconds, tachometer, 1));

        Assert.Contains("misses a pulse or has one too many", refusal.Message);
    }

    [Theory]
    [InlineData(47.0, 0)]
    [InlineData(48.0, 1)]
    [InlineData(null, 1)]
    public void Recordings_under_four_fifths_of_the_baselines_length_raise_no_alarm(double? seconds, int alarms)
    {
        var readings = Enumerable.Range(0, 13).Select(hour => new VibrationReading(
            Samples.Start.AddHours(hour), "s", OperatingClass.I, hour < 10 ? 2 : 3, hour < 10 ? 60 : seconds));

        Assert.Equal(alarms, new GearboxWatch(readings, []).Alarms.Length);
    }

    [Fact]
    public void Separation_runs_from_0_to_1()
    {
        Assert.Equal(0, VibrationAnalysis.Separation([1, 2, 3], [1, 2, 3]));
        Assert.Equal(1, VibrationAnalysis.Separation([4, 5], [1, 2, 3]), 1e-12);

        // One pair of four is in the wrong order: (e^0.5 − 1) / (e − 1).
        Assert.Equal(0.3775, VibrationAnalysis.Separation([1, 3], [2, 4]), 1e-4);
    }

    [Fact]
    public void Three_in_a_row_raise_and_clear_an_alarm_in_their_own_class_only()
    {
        double[] figures = [.. Enumerable.Repeat(2.0, 10), 3, 3, 2, 3, 3, 3, 2, 2, 3, 2, 2, 2, 3, 3, 3];
        IEnumerable<VibrationReading> Readings(OperatingClass operating) =>
            figures.Select((fm0, hour) => new VibrationReading(Samples.Start.AddHours(hour), "s", operating, fm0));
        static double? Hour(DateTime? time) => (time - Samples.Start)?.TotalHours;

        var watch = new GearboxWatch([.. Readings(OperatingClass.II), .. Readings(OperatingClass.III)], []);
        var renewed =
            new GearboxWatch(Readings(OperatingClass.I), [Samples.Start.AddHours(30)]);

        Assert.Equal([(13, 15, 21), (22, 24, null)], watch.Alarms.Select(
            a => (Hour(a.OnsetAt), Hour(a.RaisedAt), Hour(a.ClearedAt))));
        Assert.Equal([2.2, null], watch.Trends.Select(trend => trend.LimitFm0));
        Assert.Equal((30, 0), (Hour(renewed.Alarms[^1].ClearedAt), renewed.Trends.Length));
    }

    private static double Fm0(VibrationAnalysis analysis) => analysis.Figures.Fm0;

    private static List<VibrationAnalysis> Set(OperatingClass operating, double spall) =>
    [
        .. Enumerable.Range(spall > 0 ? 11 : 1, 5).AsParallel().AsOrdered()
            .Select(new SimulatedGearbox(operating, spall).Record)
            .Select(recording => Analysed(recording.Values, recording.Rpm)),
    ];

    private static VibrationAnalysis Analysed(double[] values, double[] rpm) =>
        VibrationAnalysis.Of("", SimulatedGearbox.Signal(values, rpm), Stage);
}
