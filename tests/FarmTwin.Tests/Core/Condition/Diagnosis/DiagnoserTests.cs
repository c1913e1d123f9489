using FarmTwin.Core.Control;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Core.Diagnosis;

/// <summary>Other times, sizes and blades than the benchmarks', one fault a run.</summary>
public class DiagnoserTests
{
    private const string Doubled = "benchmark-4.8mw";
    private const string Single = "nrel-5mw";
    private const string During = ",from=37,to=120";

    [Theory]
    [InlineData(Doubled, 17, "pitch-3b:gain=0.85", 0.85)]
    [InlineData(Doubled, 8, "rotor-speed-b:gain=1.15", 1.15)]
    [InlineData(Doubled, 9, "generator-speed:gain=1.02", 1.02)]
    [InlineData(Doubled, 14, "generator-torque:gain=0.97", 0.97)]
    [InlineData(Single, 8, "generator-speed:gain=1.03", 1.03)]
    [InlineData(Single, 8, "power:gain=0.96", 0.96)]
    [InlineData(Single, 9, "root-moment-3:gain=1.04", 1.04)]
    [InlineData(Single, 18, "pitch-2:gain=1.2", 1.2)]
    [InlineData("dewind-d6", 16, "generator-speed:gain=0.95", 0.95)]
    public void A_sensors_gain_is_isolated_and_measured_and_costs_no_energy(
        string type, double windMs, string fault, double gain)
    {
        var run = FaultyRun.Of(type, windMs, fault + During);

        var found = Assert.Single(run.Faults);
        Assert.StartsWith(fault.Split(':')[0] + ":", found.Describe());
        Assert.Equal(gain, found.Estimate!.Gain!.Value, 0.15 * Math.Abs(gain - 1));
        Assert.InRange(found.DetectedSeconds, 37, 38);
        Assert.InRange(found.ClearedSeconds!.Value, 119, 160);
        Near.Relative(FaultyRun.Of(type, windMs, "").MeanPowerKw, run.MeanPowerKw, 0.01);
    }

    [Theory]
    [InlineData("pitch-1:offset=2", "pitch-1: off by +")]
    [InlineData("pitch-actuator-1:offset=2", "pitch-actuator-1: off by +")]
    public void The_root_moments_tell_a_single_pitch_sensor_from_its_actuator(string fault, string description)
    {
        var found =
            Assert.Single(FaultyRun.Of(Single, 16, fault + During, accommodation: Accommodation.Sensors).Faults);

        Assert.StartsWith(description, found.Describe());
        Assert.Equal(2, found.Estimate!.Offset!.Value, 0.2);
    }

    [Theory]
    [InlineData(Doubled, "converter:offset=100", true)]
    [InlineData(Doubled, "pitch-actuator-1:dynamics=5/0.4", true)]
    [InlineData(Doubled, "pitch-actuator-2:stuck", true)]
    [InlineData(Doubled, "pitch-actuator-1:dynamics=3.42/0.9", false)]
    [InlineData(Doubled, "drive-train:efficiency=0.92", false)]
    [InlineData(Single, "converter:offset=-1000", true)]
    [InlineData(Single, "pitch-actuator-3:dynamics=3.42/0.9", false)]
    public void Only_a_severe_fault_ends_in_a_stop_and_that_without_overspeed(string type, string fault, bool isSevere)
    {
        var run = FaultyRun.Of(type, 18, fault + During);

        Assert.StartsWith(fault.Split(':')[0] + ":", Assert.Single(run.Faults).Describe());
        Assert.Equal(isSevere, run.HasStopped);
        Assert.Equal(isSevere, SingleRun.PowerKw(run.Samples[^1]) < 1);
        Assert.InRange(run.HighestSpeedShare, 1, FaultyRun.Of(type, 18, "").HighestSpeedShare + 0.02);
    }

    [Theory]
    [InlineData(Doubled, 5)]
    [InlineData(Doubled, 20)]
    [InlineData(Single, 4)]
    [InlineData(Single, 12)]
    [InlineData(Single, 23)]
    public void Starts_stops_trips_and_yaw_are_no_faults(string type, double windMs)
    {
        var design = SensorSuite.Sampled(BuiltInTurbines.Find(type)!);
        var plant = design.WithAirOff(-0.05);
        var tolerance = new FaultTolerance(design, Accommodation.Full);
        var setup = new RunSetup { Instruments = new(plant, [], 7), Tolerance = tolerance };
        var wind = RunWind.Of(
            plant, WindCondition.FromReferenceIntensity(windMs, 0.14), 600, 7,
            WindHistory.Steady(new(windMs, 0.2, 0.3)));
        var plan = new RunPlan(new PowerOrder.Unlimited(), StartAt: 260, StopAt: 150, TripAt: 520);
        var log = new FaultLog(tolerance.Diagnoser, design.StepSeconds);

        foreach (var sample in plan.Samples(new(plant, wind, plan.First, setup), 600, _ => { }))
        {
            log.Observe(sample.Seconds);
        }

        Assert.Empty(log.TakeClosed().Concat(log.Open).Where(one => one.IsConfirmed)
            .Select(one => string.Join(", ", one.Relations)));
    }

    [Fact]
    public void Individual_pitch_halves_the_load_once_a_revolution_and_rests_through_an_encoder_fault()
    {
        FaultyRun Run(ControllerKind kind, string fault = "") => FaultyRun.Of(Single, 17, fault, 400, controller: kind);
        var collective = Run(ControllerKind.Baseline);
        var individual = Run(ControllerKind.Ipc);
        var faulty = Run(ControllerKind.Ipc, "azimuth-encoder:bit-error=90,from=50,to=300");
        double SpreadRad(double from, double to) =>
            faulty.Samples.Where(sample => sample.Seconds > from && sample.Seconds < to)
            .Max(sample => Math.Abs(sample.Signals[Part.PitchActuator1] - sample.Signals[Part.PitchActuator2]));

        Assert.InRange(individual.OncePerRevolutionKnm() / collective.OncePerRevolutionKnm(), 0, 0.5);
        Assert.Empty(individual.Faults);
        Assert.Equal(0, SpreadRad(50.2, 305));
        Assert.True(SpreadRad(320, 400) > 0.02);
    }
}
