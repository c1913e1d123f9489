using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using MathNet.Numerics.LinearAlgebra;
using static FarmTwin.Core.Predictive.ControlModel;

namespace FarmTwin.Core.Predictive;

/// <summary>What the plan is to hold over its horizon.</summary>
internal readonly record struct Target(double SpeedRadS, double ShaftPowerW);

/// <summary>How fast the commands move during one period.</summary>
internal readonly record struct Move(double PitchRadS, double TorqueNmS);

/// <summary>Solves the <see cref="Horizon"/> at each period, starting from the solution before.</summary>
internal sealed class Planner(ScheduledModel schedule, int mostIterations)
{
    /// <summary>
    /// Just above the best pitch, the torque hardly answers. The plan goes by the slope this far above.
    /// </summary>
    private const double LeastLeverRad = 4 * Units.RadiansPerDegree;

    private static readonly int Rows = 4 * Horizon.Blocks + Horizon.SpeedChecks;

    private readonly ControlModel _model = schedule.Model;
    private readonly ControlLimits _limits = schedule.Limits;
    private readonly double[] _lower = [.. Enumerable.Repeat(-1.0, Rows)];
    private readonly double[] _upper = [.. Enumerable.Repeat(1.0, Rows)];
    private readonly double[] _multipliers = new double[Rows];

    /// <summary>The plan's first move; null if there is no plan.</summary>
    public Move? Next(Vector<double> point, Target target)
    {
        var windMs = point[RotorWind];
        var speedRadS = point[Speed];
        var leastPitchRad = _model.BestPitchRad(windMs, speedRadS);
        var horizon = schedule.HorizonNear(windMs, speedRadS, Math.Max(point[Pitch], leastPitchRad + LeastLeverRad));
        var rates = _model.Rates(point);

        LimitTravel(0, point[PitchCommand], (leastPitchRad, SetPoints.FeatherRad), _limits.PitchRateRadS);
        LimitTravel(1, point[TorqueCommand], (0, _limits.MostTorqueNm), _limits.TorqueRateNmS);
        LimitSpeed(speedRadS, horizon.SpeedDrift(rates));
        var errors = Vector<double>.Build.Dense(
        [
            (speedRadS - target.SpeedRadS) / _limits.RatedSpeedRadS,
            (speedRadS * point[Torque] - target.ShaftPowerW) / _limits.RatedShaftPowerW,
            point[SwayRate],
        ]);
        var gradient = horizon.Gradient(errors, rates);
        if (horizon.Program.Solve(gradient, _lower, _upper, _multipliers, mostIterations) is { } plan)
        {
            return new(plan[0] * _limits.PitchRateRadS, plan[Horizon.Blocks] * _limits.TorqueRateNmS);
        }

        // A failed solve leaves multipliers that are no good start for the next.
        Array.Clear(_multipliers);
        return null;
    }

    /// <summary>A command that a moving limit has passed returns at half its full rate.</summary>
    private void LimitTravel(int command, double now, (double Least, double Most) range, double rate)
    {
        for (var block = 0; block < Horizon.Blocks; block++)
        {
            var row = (2 + command) * Horizon.Blocks + block;
            var reachSeconds = Horizon.BlockEdges[block + 1] * _model.PeriodSeconds / 2;
            _lower[row] = Math.Min((range.Least - now) / rate, reachSeconds);
            _upper[row] = Math.Max((range.Most - now) / rate, -reachSeconds);
        }
    }

    private void LimitSpeed(double speedRadS, Vector<double> drift)
    {
        for (var check = 0; check < Horizon.SpeedChecks; check++)
        {
            var row = 4 * Horizon.Blocks + check;
            _lower[row] = (_limits.LeastSpeedRadS - speedRadS) / _limits.RatedSpeedRadS - drift[check];
            _upper[row] = (_limits.MostPlannedSpeedRadS - speedRadS) / _limits.RatedSpeedRadS - drift[check];
        }
    }
}
