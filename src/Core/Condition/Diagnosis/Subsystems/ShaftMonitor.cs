using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// The drive train's efficiency η, from the shaft's ringing and so without any aerodynamics. With q the shaft's torque
/// on the generator, the two-mass model gives q″ + (K/Jr) q + η (K/N²) ωg′ = a term in the rotor's torque, which is
/// slight at the shaft's frequency. Power over the commanded torque gives ωg two hundred times finer than its sensors.
/// </summary>
internal sealed class ShaftMonitor(NominalTurbine nominal, GeneratorMonitor generator) : SubsystemMonitor
{
    /// <summary>The least change that counts, as a share. Gusts alone move the estimate by up to half of it.</summary>
    private const double LeastChange = 0.025;

    /// <summary>Once it is violated, the change must fall to this share of the least before it clears.</summary>
    private const double ClearingShare = 0.7;

    private const double MemorySeconds = 8;

    /// <summary>Below this the power sensor's noise biases the estimate.</summary>
    private const double LeastTorqueShare = 0.3;

    /// <summary>Other faults jolt the estimate too, until they are found or the turbine has stopped.</summary>
    private const double LeastSeconds = 5;

    /// <summary>For the filters to forget a start or a fault of the converter.</summary>
    private const double SettlingSeconds = 2;

    private readonly Relation _relation = new("the shaft rings as it should", Part.DriveTrain);
    private readonly BandPass _left = new(nominal.Design.DriveTrain.ShaftFrequencyRadS * nominal.Design.StepSeconds);
    private readonly BandPass _right = new(nominal.Design.DriveTrain.ShaftFrequencyRadS * nominal.Design.StepSeconds);
    private (double SpeedRadS, double TorqueNm, double AccelerationRadS2) _last;
    private (double Last, double Before) _shaftNm;
    private (double Product, double Square) _sums;
    private double _soundSeconds;
    private double _offSeconds;

    public override IEnumerable<Relation> Relations => [_relation];

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        var drive = nominal.Design.DriveTrain;
        var step = nominal.Design.StepSeconds;
        if (!generator.PowerTellsSpeed || nominal.TorqueNm < LeastTorqueShare * nominal.RatedTorqueNm)
        {
            _soundSeconds = 0;
            _sums = default;
            _relation.IsViolated = false;
            return;
        }

        var speed = signals[Part.Power] / (drive.GeneratorEfficiency * nominal.TorqueNm);
        var acceleration = (speed - _last.SpeedRadS) / step;
        var shaftNm = drive.GeneratorInertiaKgM2 * acceleration + _last.TorqueNm
            + drive.GeneratorFrictionNms * _last.SpeedRadS;
        var left = _left.Filter((shaftNm - 2 * _shaftNm.Last + _shaftNm.Before) / (step * step)
            + drive.ShaftStiffnessNmPerRad / drive.RotorInertiaKgM2 * _shaftNm.Last);
        var right = _right.Filter(
            -drive.ShaftStiffnessNmPerRad / (drive.GearRatio * drive.GearRatio) * _last.AccelerationRadS2);
        _last = (speed, nominal.TorqueNm, acceleration);
        _shaftNm = (shaftNm, _shaftNm.Last);

        _soundSeconds += step;
        var kept = _soundSeconds > SettlingSeconds ? 1 - step / MemorySeconds : 0;
        _sums = (kept * _sums.Product + left * right, kept * _sums.Square + right * right);
        var leastChange = LeastChange * (_relation.IsViolated ? ClearingShare : 1);
        var isOff = _soundSeconds > SettlingSeconds + MemorySeconds
            && Math.Abs(Efficiency() / drive.GearboxEfficiency - 1) > leastChange;
        _offSeconds = isOff ? _offSeconds + step : 0;
        _relation.IsViolated = _offSeconds > LeastSeconds;
    }

    public override FaultEstimate Refine(Part part, FaultEstimate estimate) =>
        part == Part.DriveTrain && _relation.IsViolated
            ? new(FaultMode.Friction) { Efficiency = Efficiency() }
            : estimate;

    private double Efficiency() => _sums.Product / _sums.Square;

    /// <summary>Two resonators in a row, each with a damping of 0.3.</summary>
    private sealed class BandPass(double radAStep)
    {
        private const double Damping = 0.3;

        private readonly (double Position, double Velocity)[] _stages = new (double, double)[2];

        public double Filter(double value)
        {
            foreach (ref var stage in _stages.AsSpan())
            {
                stage.Velocity += radAStep * (2 * Damping * (value - stage.Velocity) - stage.Position);
                stage.Position += radAStep * stage.Velocity;
                value = stage.Velocity;
            }

            return value;
        }
    }
}
