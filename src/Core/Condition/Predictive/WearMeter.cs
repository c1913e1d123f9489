using FarmTwin.Core.Control;
using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.LinearAlgebra;
using static FarmTwin.Core.Predictive.ControlModel;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// The blades' wear so far, as shares of the design basis: their root sensors go through an online rainflow count and
/// the stiffness model. Both are the mean over the blades, and are brought up to date once a revolution.
/// </summary>
internal sealed class WearMeter
{
    private static readonly Phasor<OneLane> Third = Phasor<OneLane>.Of(Math.Tau / 3);

    private readonly ControlModel _model;
    private readonly MeasuredWear _gauge;
    private readonly MinerSum _closed = new(MinerSum.BladeSlope);
    private readonly RainflowCounter[] _counters;
    private readonly double[] _peaksKnm = new double[TurbineDesign.BladeCount];
    private readonly double[] _sines = new double[TurbineDesign.BladeCount];

    public WearMeter(TurbineDesign design)
    {
        _model = ScheduledModel.Of(design).Model;
        _gauge = MeasuredWear.Of(design);
        _counters = [new(_closed.Add), new(_closed.Add), new(_closed.Add)];
    }

    /// <summary>With the open cycles as halves, since the largest stay open for hours.</summary>
    public double Rainflow { get; private set; }

    public double Stiffness { get; private set; }

    /// <summary>True if a blade has ended a revolution, by passing the tower.</summary>
    /// <param name="point">The estimate, as the <see cref="ControlModel"/>'s vector.</param>
    public bool Add(in RotorReading rotor, Vector<double> point)
    {
        // The sensors read out of the rotor's plane. A pitched blade's flap also feels its weight and its torque, and
        // a blade that bears more than the others has more torque too.
        var windMs = point[RotorWind];
        var speedRadS = point[Speed];
        var pitchRad = point[Pitch];
        var air = _model.Blade(windMs, speedRadS, pitchRad);
        var gust = _model.Blade(windMs + 1, speedRadS, pitchRad);
        var torquePerMoment = (gust.TorqueNm - air.TorqueNm) / Math.Max(1, gust.RootMomentNm - air.RootMomentNm);
        var meanNm = (rotor.MomentsNm[0] + rotor.MomentsNm[1] + rotor.MomentsNm[2]) / 3.0;
        var shaftNm = point[Torque] * _model.Design.DriveTrain.GearRatio / TurbineDesign.BladeCount;
        var (sin, cos) = Math.SinCos(pitchRad);
        var hasEnded = false;
        var azimuth = rotor.Azimuth;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++, azimuth *= Third)
        {
            var inPlaneNm = shaftNm + (rotor.MomentsNm[blade] - meanNm) * torquePerMoment
                + _model.Design.Blade.FirstMomentKgM * TurbineDesign.GravityMS2 * azimuth.Sin;
            var flapKnm = (rotor.MomentsNm[blade] * cos + inPlaneNm * sin) / Units.Kilo;
            _counters[blade].Add(flapKnm);
            _peaksKnm[blade] = Math.Max(_peaksKnm[blade], Math.Abs(flapKnm));
            if (_sines[blade] > 0 && azimuth.Sin <= 0.0 && azimuth.Cos < 0.0)
            {
                EndRevolution(blade);
                hasEnded = true;
            }

            _sines[blade] = azimuth.Sin;
        }

        return hasEnded;
    }

    private void EndRevolution(int blade)
    {
        var sum = _closed.Sum + _counters.Sum(counter => MinerSum.OfSeries(counter.Residue, MinerSum.BladeSlope));
        Rainflow = _gauge.RainflowDamage(LoadKind.Blade, sum) / TurbineDesign.BladeCount;
        Stiffness += _gauge.RevolutionDamage(_peaksKnm[blade]) / TurbineDesign.BladeCount;
        _peaksKnm[blade] = 0;
    }
}
