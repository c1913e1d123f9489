using FarmTwin.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FarmTwin.Core.Control.Predictive.ControlModel;

namespace FarmTwin.Core.Control.Predictive;

/// <summary>
/// Something made from the model at the nearest node of a grid over wind, speed and pitch, when it is first needed.
/// </summary>
/// <param name="make">From the node's point, whose torque holds its speed.</param>
internal sealed class ModelSchedule<T>(ControlModel model, Func<Vector<double>, T> make)
{
    private const double WindStepMs = 1;
    private const double PitchStepRad = 2 * Units.RadiansPerDegree;

    private readonly double _speedStepRadS = model.Design.Controller.RatedSpeedRadS / 10;
    private readonly Dictionary<(double WindMs, double SpeedRadS, double PitchRad), T> _nodes = [];

    public T Near(double windMs, double speedRadS, double pitchRad)
    {
        static double Nearest(double value, double step) => Math.Round(value / step) * step;

        var node = (Nearest(windMs, WindStepMs), Nearest(speedRadS, _speedStepRadS), Nearest(pitchRad, PitchStepRad));
        if (!_nodes.TryGetValue(node, out var made))
        {
            (windMs, speedRadS, pitchRad) = node;
            made = make(model.Point(windMs, speedRadS, pitchRad, model.HoldingTorqueNm(windMs, speedRadS, pitchRad)));
            _nodes.Add(node, made);
        }

        return made;
    }

    public T Near(Vector<double> point) => Near(point[RotorWind], point[Speed], point[Pitch]);
}
