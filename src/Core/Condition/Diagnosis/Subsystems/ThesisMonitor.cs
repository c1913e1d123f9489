using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;
using MathNet.Numerics;
using static FarmTwin.Core.Sensing.Part;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// The 17 relations of Sánchez Sardi 2017, section 4.2.1, as interval models under their numbers there.
/// </summary>
/// <remarks>Each row holds every part that can upset its relation here, and so more than table 4.4's faults.</remarks>
internal sealed class ThesisMonitor : SubsystemMonitor
{
    private readonly NominalTurbine _nominal;
    private readonly TurbineDesign _design;
    private readonly FittedModels _fitted;
    private readonly double _converterPole;

    /// <summary>By their published numbers, r1 to r17. Index 0 is unused.</summary>
    private readonly IntervalRelation[] _r = new IntervalRelation[18];

    private readonly ObserverPoles[] _meanMoments;
    private readonly ObserverPoles _meanPower;
    private PerBlade<Motion<OneLane>> _nominalBefore;
    private Measurement _last;
    private Measurement _before;
    private double _fullLoadSeconds;
    private int _samples;

    public ThesisMonitor(NominalTurbine nominal, FittedModels fitted)
    {
        _nominal = nominal;
        _design = nominal.Design;
        _fitted = fitted;
        var drive = _design.DriveTrain;
        var step = _design.StepSeconds;
        var still = ObserverPoles.Static;
        var quick = new ObserverPoles(1, 0.5);
        var pitch = new ObserverPoles(2, 0.85);
        var slow = ObserverPoles.Over(5, step);
        double Worst(ObserverPoles poles, Part sensor, params double[] weights) =>
            poles.WorstCase(nominal.Suite.Noise(sensor), weights);
        void Add(int number, ObserverPoles poles, double noise, params Part[] parts) =>
            _r[number] = new($"r{number}", poles, noise, parts);

        var speed = _design.Controller.RatedSpeedRadS;
        var torque = nominal.RatedTorqueNm;
        Part[] air = [Anemometer, RotorSpeed, GeneratorTorque, Pitch1, Pitch2, Pitch3, Part.DriveTrain];
        _converterPole = Math.Exp(-step / drive.ConverterTimeConstantS);
        _meanMoments = [slow.Fresh(), slow.Fresh(), slow.Fresh()];
        _meanPower = ObserverPoles.Over(1, step);
        var powerNoise =
            Worst(still, Power, 1) + Worst(still, GeneratorSpeed, torque) + Worst(still, GeneratorTorque, speed);
        Add(1, still, powerNoise, Power, GeneratorSpeed, GeneratorTorque);
        Add(2, quick, Worst(quick, GeneratorTorque, 1, -_converterPole), GeneratorTorque, Converter);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            var moment = RootMoment1 + blade;
            var angle = Pitch1 + blade;
            var actuator = PitchActuator1 + blade;
            var (stiffness, damping) = PitchParameters();
            Add(3 + blade, slow, Worst(slow, moment, 1), moment, angle, actuator);
            Add(6 + blade, pitch, Worst(pitch, angle, 1, stiffness + damping - 2, 1 - damping), angle, actuator);
            Add(15 + blade, still, Worst(still, Accelerometer, fitted.MomentPerAccelerationKgM), moment, Accelerometer);
        }

        var torqueNoise = Worst(still, GeneratorTorque, 1) + Worst(still, GeneratorSpeed, torque / speed);
        Add(9, still, torqueNoise, GeneratorSpeed, GeneratorTorque, Converter);
        var gearNoise = Worst(still, RotorSpeed, 1) + Worst(still, GeneratorSpeed, 1 / drive.GearRatio);
        Add(10, still, gearNoise, RotorSpeed, GeneratorSpeed);
        Add(11, slow, Worst(slow, RotorSpeed, 1, -1), air);
        Add(12, slow, Worst(slow, GeneratorSpeed, 1, -1) / drive.GearRatio, [GeneratorSpeed, .. air]);
        Add(13, still, Worst(still, Azimuth, 1, -1) + Worst(still, RotorSpeed, step), Azimuth, RotorSpeed);
        Add(14, still, Worst(still, YawRate, 1), YawRate, YawDrive);
    }

    public override IEnumerable<Relation> Relations => _r.Skip(1);

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        var powerW = _design.DriveTrain.GeneratorEfficiency * signals[GeneratorSpeed] * signals[Converter];
        var isAtFullLoad = Math.Abs(_meanPower.Filter(powerW) / _design.RatedPowerW - 1) < 0.02
            && _nominal.CollectiveRad > 2 * Units.RadiansPerDegree + _design.Controller.FinePitchRad;
        _fullLoadSeconds = isAtFullLoad && _nominal.IsProducing ? _fullLoadSeconds + _design.StepSeconds : 0;

        // The relations look two samples back.
        if (_samples == 2)
        {
            ObserveDrive(signals);
            ObserveAir(signals);
            for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
            {
                ObservePitch(signals, blade);
                ObserveMoment(signals, blade);
            }
        }

        _before = _last;
        _last = signals;
        _samples = Math.Min(2, _samples + 1);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            _nominalBefore[blade] = _nominal.Pitch(blade);
        }
    }

    /// <summary>ωn² and 2ζωn, for one step.</summary>
    private (double Stiffness, double Damping) PitchParameters()
    {
        var turn = _design.PitchActuator.Response.NaturalFrequencyRadS * _design.StepSeconds;
        return (turn * turn, 2 * _design.PitchActuator.Response.DampingRatio * turn);
    }

    /// <summary>Eqs. 4.3, 4.4, 4.9, 4.10, 4.14 and 4.15.</summary>
    private void ObserveDrive(in Measurement now)
    {
        void Hold(int number, double measured, double a, double b = 0) =>
            _r[number].Observe(measured - a - b, Math.Abs(a) + Math.Abs(b));
        var drive = _design.DriveTrain;
        var torque = _nominal.RatedTorqueNm;
        Hold(1, now[Power], drive.GeneratorEfficiency * now[GeneratorSpeed] * now[GeneratorTorque]);
        Hold(2, now[GeneratorTorque], _converterPole * _last[GeneratorTorque], (1 - _converterPole) * now[Converter]);
        Hold(10, now[RotorSpeed], now[GeneratorSpeed] / drive.GearRatio);
        Hold(13, Math.IEEERemainder(now[Azimuth] - _last[Azimuth], Math.Tau), now[RotorSpeed] * _design.StepSeconds);
        Hold(14, now[YawRate], now[YawDrive]);
        if (_fullLoadSeconds > 1)
        {
            // The tangent to constant power at rated speed.
            Hold(
                9, now[GeneratorTorque], 2 * torque, -torque * now[GeneratorSpeed] / _design.Controller.RatedSpeedRadS);
        }
        else
        {
            _r[9].IsViolated = false;
        }
    }

    /// <summary>Eqs. 4.11–4.13. The anemometer at the hub tells the rotor's torque only roughly.</summary>
    private void ObserveAir(in Measurement now)
    {
        var drive = _design.DriveTrain;
        var radius = _design.Rotor.RadiusM;
        var pitchDeg = (_last[Pitch1] + _last[Pitch2] + _last[Pitch3]) / 3 / Units.RadiansPerDegree;
        var airNm = TurbineDesign.BladeCount * Math.Pow(radius, 3)
            * _design.Rotor.Aerodynamics.Value.At(_last[Anemometer], _last[RotorSpeed] * radius, pitchDeg).TorqueNm;
        var brakeNm = _last[GeneratorTorque] * drive.GearRatio / drive.GearboxEfficiency;
        var perNm = _design.StepSeconds / drive.InertiaKgM2;
        var change = (airNm - brakeNm) * perNm;
        var judged = _nominal.IsProducing ? 1 : 0;
        var size = (Math.Abs(airNm) + _nominal.RatedTorqueNm * drive.GearRatio) * perNm * _nominal.Roughness;
        _r[11].Observe(judged * (now[RotorSpeed] - _last[RotorSpeed] - change), size);
        _r[12].Observe(judged * ((now[GeneratorSpeed] - _last[GeneratorSpeed]) / drive.GearRatio - change), size);
    }

    /// <summary>Eq. 4.6. It is linear, so it gets the command that the drive's limits leave.</summary>
    private void ObservePitch(in Measurement now, int blade)
    {
        var sensor = Pitch1 + blade;
        var (stiffness, damping) = PitchParameters();
        var was = _nominalBefore[blade];
        var pull = (_nominal.Pitch(blade).Velocity - was.Velocity * (1 - damping)) * _design.StepSeconds
            + stiffness * (was.Position - _last[sensor]);
        var moved = _last[sensor] - _before[sensor];
        _r[6 + blade].Observe(
            now[sensor] - _last[sensor] - moved - pull + damping * moved, Math.Abs(pull) + Math.Abs(damping * moved));
    }

    /// <summary>Eqs. 4.5 and 4.16, which hold at full load only.</summary>
    private void ObserveMoment(in Measurement now, int blade)
    {
        var momentNm = now[RootMoment1 + blade];
        var cubicNm = Polynomial.Evaluate(now[Pitch1 + blade], _fitted.MomentOverPitch);
        var meanNm = _meanMoments[blade].Filter(momentNm);
        var swayNm = _fitted.MomentPerAccelerationKgM * now[Accelerometer];
        var judged = _fullLoadSeconds > 5 ? 1 : 0;
        var levelNm = _fitted.MomentOverPitch[0];
        _r[3 + blade].Observe(judged * (momentNm - cubicNm), levelNm + Math.Abs(cubicNm - levelNm));
        _r[15 + blade].Observe(judged * (momentNm - meanNm - swayNm), levelNm * _nominal.Roughness + Math.Abs(swayNm));
    }
}
