using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// The converter, and the sensors of torque, power and speed. Power is speed times torque, and the torque is known both
/// from its sensor and from its command, so each of these parts has a signature of its own.
/// </summary>
internal sealed class GeneratorMonitor : SubsystemMonitor
{
    private readonly NominalTurbine _nominal;
    private readonly ShiftRelation _torque = new("torque follows its command", Part.GeneratorTorque, Part.Converter);
    private readonly ShiftRelation _pair = new("generator speeds agree", Part.GeneratorSpeed, Part.GeneratorSpeedB);
    private readonly (Part Speed, ShiftRelation BySensor, ShiftRelation ByCommand)[] _powers;
    private readonly (Part Rotor, Part Generator, ShiftRelation Relation)[] _gears;
    private readonly (Part Rotor, ShiftRelation Relation)[] _rotors;

    public GeneratorMonitor(NominalTurbine nominal)
    {
        static string Name(Part part) => PartName.Of(part).Name;
        var generators = (nominal.Suite.Sensors & PartSet.Of(Part.GeneratorSpeed, Part.GeneratorSpeedB)).Parts();
        var rotors = (nominal.Suite.Sensors & PartSet.Of(Part.RotorSpeed, Part.RotorSpeedB)).Parts();
        _nominal = nominal;
        _powers =
        [
            .. generators.Select(speed => (
                speed,
                new ShiftRelation($"power by {Name(speed)} and torque", speed, Part.Power, Part.GeneratorTorque),
                new ShiftRelation($"power by {Name(speed)} and command", speed, Part.Power, Part.Converter))),
        ];
        _gears =
        [
            .. rotors.SelectMany(_ => generators, (rotor, generator) =>
                (rotor, generator, new ShiftRelation($"{Name(rotor)} by {Name(generator)}", rotor, generator))),
        ];
        _rotors =
        [
            .. rotors.Select(rotor =>
                (rotor, new ShiftRelation($"{Name(rotor)} by power", rotor, Part.Power, Part.GeneratorTorque))),
        ];
    }

    public override IEnumerable<Relation> Relations =>
    [
        _torque,
        .. _nominal.Suite.IsDoubled ? new[] { _pair } : [],
        .. _powers.SelectMany(power => new[] { power.BySensor, power.ByCommand }),
        .. _gears.Select(gear => gear.Relation),
        .. _rotors.Select(rotor => rotor.Relation),
    ];

    /// <summary>Whether the power over the commanded torque can be taken for the speed.</summary>
    public bool PowerTellsSpeed =>
        _nominal.IsLoaded && !_torque.IsViolated
            && !(_powers[0].ByCommand.IsViolated && _powers[^1].ByCommand.IsViolated);

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        var suite = _nominal.Suite;
        var drive = _nominal.Design.DriveTrain;
        var torqueNm = signals[Part.GeneratorTorque];
        var shaftW = signals[Part.Power] / drive.GeneratorEfficiency;
        var speedNoise = suite.Noise(Part.GeneratorSpeed);
        var torqueNoise = suite.Noise(Part.GeneratorTorque);
        var powerNoise = suite.Noise(Part.Power);
        _torque.Observe((torqueNm - _nominal.TorqueNm) / torqueNoise);
        foreach (var (speed, bySensor, byCommand) in _powers)
        {
            var variance = Square(powerNoise / drive.GeneratorEfficiency)
                + Math.Max(Square(_nominal.TorqueNm), Square(torqueNm)) * Square(speedNoise);
            byCommand.Observe((shaftW - signals[speed] * _nominal.TorqueNm) / Math.Sqrt(variance));
            variance += Square(signals[speed] * torqueNoise) + Square(speedNoise * torqueNoise);
            bySensor.Observe((shaftW - signals[speed] * torqueNm) / Math.Sqrt(variance));
        }

        var generatorRadS = signals[Part.GeneratorSpeed];
        var byPowerRadS = _nominal.IsLoaded && torqueNm > 0 ? shaftW / torqueNm : (double?)null;
        ObserveRotors(signals, byPowerRadS);
        if (suite.IsDoubled)
        {
            _pair.Observe((generatorRadS - signals[Part.GeneratorSpeedB]) / (Math.Sqrt(2) * speedNoise));
        }

        expected[Part.GeneratorTorque] = _nominal.TorqueNm;
        expected[Part.Converter] = _nominal.TorqueNm;
        expected[Part.Power] = drive.GeneratorEfficiency * generatorRadS * torqueNm;
        expected[Part.GeneratorSpeedB] = generatorRadS;
        expected[Part.GeneratorSpeed] = suite.IsDoubled
            ? signals[Part.GeneratorSpeedB]
            : byPowerRadS ?? signals[Part.RotorSpeed] * drive.GearRatio;
        var rotorRadS = (byPowerRadS ?? generatorRadS) / drive.GearRatio;
        expected[Part.RotorSpeed] = rotorRadS;
        expected[Part.RotorSpeedB] = rotorRadS;
    }

    private static double Square(double value) => value * value;

    private void ObserveRotors(in Measurement signals, double? byPowerRadS)
    {
        var perGear = 1 / _nominal.Design.DriveTrain.GearRatio;
        var perNoise = 1 / _nominal.Suite.Noise(Part.RotorSpeed);
        foreach (var (rotor, generator, relation) in _gears)
        {
            relation.Observe((signals[rotor] - signals[generator] * perGear) * perNoise);
        }

        foreach (var (rotor, relation) in _rotors)
        {
            if (byPowerRadS is { } speed)
            {
                relation.Observe((signals[rotor] - speed * perGear) * perNoise);
            }
            else
            {
                relation.Rest();
            }
        }
    }
}
