using FarmTwin.Core.Diagnosis.Nominal;
using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>
/// The root moments, at any load. Over a few revolutions three blades bear the same, once their pitches are allowed
/// for. If that holds by the commanded pitch and not by the measured one, the pitch sensor is wrong; the other way
/// round, the actuator.
/// </summary>
internal sealed class BladeMonitor(NominalTurbine nominal) : SubsystemMonitor
{
    private readonly double _nmPerRad = nominal.Design.RootMomentPerPitchNm();
    private readonly MomentJumps[] _jumps = [new(nominal, 0), new(nominal, 1), new(nominal, 2)];
    private readonly Balance _byCommand = new(nominal, "command", Part.PitchActuator1);
    private readonly Balance _bySensor = new(nominal, "reading", Part.Pitch1);

    public override IEnumerable<Relation> Relations =>
        [.. _jumps.Select(jumps => jumps.Relation), .. _byCommand.Relations, .. _bySensor.Relations];

    public override void Observe(in Measurement signals, ref Measurement expected)
    {
        var commanded = default(PerBlade<double>);
        var measured = default(PerBlade<double>);
        var sharedNm = Median(_jumps[0].JumpNm(signals), _jumps[1].JumpNm(signals), _jumps[2].JumpNm(signals));
        var sumNm = signals[Part.RootMoment1] + signals[Part.RootMoment2] + signals[Part.RootMoment3];
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            var momentNm = signals[Part.RootMoment1 + blade];
            commanded[blade] = momentNm + _nmPerRad * nominal.Pitch(blade).Position;
            measured[blade] = momentNm + _nmPerRad * signals[Part.Pitch1 + blade];
            expected[Part.RootMoment1 + blade] = (sumNm - momentNm) / 2;
            _jumps[blade].Observe(signals, ref expected, sharedNm, _byCommand.ExcessNm[blade]);
        }

        _byCommand.Observe(commanded, _nmPerRad);
        _bySensor.Observe(measured, _nmPerRad);
    }

    private static double Median(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    private sealed class Balance(NominalTurbine nominal, string pitchBy, Part firstPitch)
    {
        private const double Revolutions = 1.5;

        private readonly ObserverPoles[] _excesses = [Slow(nominal), Slow(nominal), Slow(nominal)];

        public double[] ExcessNm { get; } = new double[TurbineDesign.BladeCount];

        public IntervalRelation[] Relations { get; } =
        [
            .. Enumerable.Range(0, TurbineDesign.BladeCount).Select(blade => new IntervalRelation(
                $"blade {blade + 1} bears its share by its pitch {pitchBy}",
                ObserverPoles.Static,
                noiseBound: 0,
                Part.RootMoment1 + blade,
                firstPitch + blade)),
        ];

        /// <summary>Each is held against the middle one, so that one blade's fault leaves the others alone.</summary>
        public void Observe(in PerBlade<double> moments, double nmPerRad)
        {
            var mean = (moments[0] + moments[1] + moments[2]) / 3;
            var slow = default(PerBlade<double>);
            for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
            {
                slow[blade] = _excesses[blade].Filter(nominal.IsProducing ? moments[blade] - mean : 0);
            }

            var middle = Median(slow[0], slow[1], slow[2]);
            for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
            {
                // A blade's excess over the mean of all three is two thirds of its excess over the other two.
                ExcessNm[blade] = 1.5 * slow[blade];

                // A degree's worth of moment is the uncertain term.
                Relations[blade].Observe(slow[blade] - middle, nmPerRad * Units.RadiansPerDegree * nominal.Roughness);
            }
        }

        private static ObserverPoles Slow(NominalTurbine nominal) => ObserverPoles.Over(
            Revolutions * Math.Tau / nominal.Design.RatedRotorSpeedRadS, nominal.Design.StepSeconds, order: 2);
    }
}
