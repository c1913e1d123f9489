using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;
using static FarmTwin.Core.Predictive.ControlModel;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// An extended Kalman filter for the five states and the rotor's wind, on generator speed and tower acceleration. The
/// wind is a random walk, and so also takes up any error in the rotor's table.
/// </summary>
internal sealed class StateEstimator
{
    // How far each strays from the model in a second: in m/s, and the speed as a share of rated.
    private const double WindWalk = 0.6;
    private const double SwayWalk = 0.05;
    private const double SpeedWalk = 1e-4;

    // Well above the sensors' own noise, since they also read the modes of shaft and blades, which the model lacks.
    private const double SpeedNoiseShare = 0.008;
    private const double SwayNoiseMS2 = 0.1;

    private const double LeastWindMs = 1;
    private const double MostWindMs = 50;

    private static readonly Vector<double> SpeedRow = Vector<double>.Build.Dense(Size, entry => entry == Speed ? 1 : 0);

    private readonly ControlModel _model;
    private readonly ScheduledModel _schedule;
    private readonly Matrix<double> _growth = Matrix<double>.Build.Dense(Size, Size);
    private Matrix<double> _covariance = Matrix<double>.Build.Dense(Size, Size);

    /// <summary>Starts on a turbine that has long held this speed, pitch and torque.</summary>
    public StateEstimator(ScheduledModel schedule, double speedRadS, double pitchRad, double torqueNm)
    {
        var model = schedule.Model;
        _model = model;
        _schedule = schedule;
        _growth[RotorWind, RotorWind] = WindWalk * WindWalk * model.PeriodSeconds;
        _growth[SwayRate, SwayRate] = model.Design.IsRigid ? 0 : SwayWalk * SwayWalk * model.PeriodSeconds;
        _growth[Speed, Speed] = Math.Pow(SpeedWalk * model.Design.Controller.RatedSpeedRadS, 2) * model.PeriodSeconds;

        double Surplus(double windMs) => model.HoldingTorqueNm(windMs, speedRadS, pitchRad) - torqueNm;
        var holdingMs = Enumerable.Range(2, (int)MostWindMs).FirstOrDefault(windMs => Surplus(windMs) > 0, 2);
        var found = Bisection.TryFindRoot(Surplus, holdingMs - 1, holdingMs, 1e-3, 40, out var rootMs);
        Point = model.Point(found ? rootMs : holdingMs, speedRadS, pitchRad, torqueNm);
    }

    /// <summary>The estimate, as the <see cref="ControlModel"/>'s vector.</summary>
    public Vector<double> Point { get; private set; }

    /// <summary>Advances over the period that has just ended, under the mean of its commands.</summary>
    public void Step(in Feedback feedback, double pitchRad, double torqueNm)
    {
        Point[PitchCommand] = pitchRad;
        Point[TorqueCommand] = torqueNm;
        var linear = _schedule.LinearNear(Point[RotorWind], Point[Speed], Point[Pitch]);
        Point += linear.PerRate.Times(_model.Rates(Point));
        _covariance = (linear.Transition * _covariance).TransposeAndMultiply(linear.Transition) + _growth;

        Correct(SpeedRow, feedback.SpeedRadS - Point[Speed], SpeedNoiseShare * _model.Design.Controller.RatedSpeedRadS);
        if (feedback.SwayMS2 is { } swayMS2)
        {
            Correct(linear.Jacobian.Row(SwayRate), swayMS2 - _model.Rates(Point)[SwayRate], SwayNoiseMS2);
        }

        Point[RotorWind] = Math.Clamp(Point[RotorWind], LeastWindMs, MostWindMs);
    }

    /// <param name="row">How the reading depends on the point.</param>
    private void Correct(Vector<double> row, double surprise, double noise)
    {
        var shared = _covariance.Times(row);
        var gain = shared / (row * shared + noise * noise);
        Point += gain * surprise;
        _covariance -= gain.OuterProduct(shared);
    }
}
