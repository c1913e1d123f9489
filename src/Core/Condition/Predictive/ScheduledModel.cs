using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using MathNet.Numerics.LinearAlgebra;

namespace FarmTwin.Core.Predictive;

/// <summary>
/// A turbine's control model, linearised at the nodes of a grid over wind, speed and pitch. A node is computed when it
/// is first needed, and then serves every run of that design.
/// </summary>
internal sealed class ScheduledModel
{
    private const double WindStepMs = 1;
    private const double SpeedStepShare = 0.1;
    private const double PitchStepRad = 2 * Units.RadiansPerDegree;

    private static readonly ConditionalWeakTable<TurbineDesign, ScheduledModel> Shared = [];

    private readonly ConcurrentDictionary<Node, LinearModel> _linear = [];
    private readonly ConcurrentDictionary<Node, Horizon> _horizons = [];

    private ScheduledModel(TurbineDesign design)
    {
        Model = new(design);
        Limits = new(design);
    }

    public ControlModel Model { get; }

    public ControlLimits Limits { get; }

    public static ScheduledModel Of(TurbineDesign design) => Shared.GetValue(design, own => new(own));

    public LinearModel LinearNear(double windMs, double speedRadS, double pitchRad) => _linear.GetOrAdd(
        Nearest(windMs, speedRadS, pitchRad), static (node, own) => own.Model.Linearised(own.Point(node)), this);

    public Horizon HorizonNear(double windMs, double speedRadS, double pitchRad) => _horizons.GetOrAdd(
        Nearest(windMs, speedRadS, pitchRad), static (node, own) => new(own.Model, own.Limits, own.Point(node)), this);

    private Node Nearest(double windMs, double speedRadS, double pitchRad)
    {
        static double On(double step, double value) => Math.Round(value / step) * step;

        return new(
            On(WindStepMs, windMs), On(SpeedStepShare * Limits.RatedSpeedRadS, speedRadS), On(PitchStepRad, pitchRad));
    }

    /// <summary>With the torque that holds its speed.</summary>
    private Vector<double> Point(Node node)
    {
        var (windMs, speedRadS, pitchRad) = node;
        return Model.Point(windMs, speedRadS, pitchRad, Model.HoldingTorqueNm(windMs, speedRadS, pitchRad));
    }

    private readonly record struct Node(double WindMs, double SpeedRadS, double PitchRad);
}
