using FarmTwin.Core.Wakes;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Simulation;

/// <summary>
/// Wakes that travel with the free wind, so that a turbine feels the thrust that those upwind once had.
/// </summary>
internal sealed class DelayedWakes
{
    /// <summary>A wake follows the thrust over about the time that the air takes to pass a rotor.</summary>
    private const double SmoothingSeconds = 10;

    private readonly FlowSolver _solver;
    private readonly WindCondition _wind;
    private readonly double[] _travelSeconds;

    // The last seconds' thrusts, in a ring that is as long as the wind takes to cross the farm.
    private readonly double[][] _thrusts;
    private int _now;

    /// <param name="thrusts">What each turbine has had until now.</param>
    public DelayedWakes(FlowSolver solver, WindCondition wind, double directionDeg, double[] thrusts)
    {
        _solver = solver;
        _wind = wind;
        solver.Aim(directionDeg);
        _travelSeconds = [.. thrusts.Select((_, turbine) => solver.DownwindM(turbine, directionDeg) / wind.MeanMs)];
        _thrusts = [.. Enumerable.Repeat(thrusts, (int)(_travelSeconds.Max() - _travelSeconds.Min()) + 2)];
    }

    /// <summary>Takes one second's thrust coefficients.</summary>
    public void Advance(IEnumerable<double> thrusts)
    {
        double[] smoothed = [.. _thrusts[_now].Zip(thrusts, (old, now) => double.Lerp(old, now, 1 / SmoothingSeconds))];
        _now = (_now + 1) % _thrusts.Length;
        _thrusts[_now] = smoothed;
    }

    /// <summary>The steady flow that the air now at this turbine met on its way.</summary>
    public WindCondition At(int turbine)
    {
        var wind = _wind;
        _solver.Solve(_wind.MeanMs, _wind.Intensity, (other, inflowMs, turbulence) =>
        {
            if (other == turbine)
            {
                wind = new(inflowMs, turbulence * _wind.MeanMs);
            }

            var ago = (int)Math.Round(Math.Max(0, _travelSeconds[turbine] - _travelSeconds[other]));
            return _thrusts[(_now - ago + _thrusts.Length) % _thrusts.Length][other];
        });
        return wind;
    }
}
