using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Runs;

/// <summary>A run's means and its fatigue.</summary>
/// <param name="BladeCycles">
/// Miner's sum of each flapwise root moment, as a mean over the blades, for each step.
/// </param>
/// <param name="TowerCycles">The same for the tower's base.</param>
/// <param name="PeakNm">The root mean square of each revolution's peak root moment.</param>
internal readonly record struct RunSummary(
    double WindMs,
    double WindStdMs,
    double PowerW,
    double ThrustN,
    double RotorSpeedRadS,
    double PitchRad,
    double RootMomentNm,
    double BladeCycles,
    double TowerCycles,
    double PeakNm);

/// <summary>Gathers the summary of each lane's run, step by step.</summary>
internal sealed class RunStatistics<T>
    where T : unmanaged, ILanes<T>
{
    private readonly LaneRainflow<T>[] _blades =
        [new(MinerSum.BladeSlope), new(MinerSum.BladeSlope), new(MinerSum.BladeSlope)];
    private readonly LaneRainflow<T> _tower = new(MinerSum.TowerSlope);
    private int _steps;
    private T _wind;
    private T _squaredWind;
    private T _power;
    private T _thrust;
    private T _speed;
    private T _pitch;
    private T _moment;
    private T _lastSine;
    private T _peak;
    private T _revolutions;
    private T _squaredPeaks;

    public void Add(T windMs, in DriveTrainState<T> driveTrain, T pitchRad, in TurbineLoads<T> loads)
    {
        _steps++;
        _wind += windMs;
        _squaredWind += windMs * windMs;
        _power += loads.PowerW;
        _thrust += loads.ThrustN;
        _speed += driveTrain.RotorSpeedRadS;
        _pitch += pitchRad;
        _moment += loads.Roots[0].FlapNm;
        _tower.Add(loads.TowerBaseMomentNm);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            _blades[blade].Add(loads.Roots[blade].FlapNm);
        }

        AddPeak(loads.Roots[0].FlapNm, driveTrain.Azimuth.Sin);
    }

    public RunSummary[] Finish()
    {
        var blades = Array.ConvertAll(_blades, blade => blade.Finish());
        var tower = _tower.Finish();
        return
        [
            .. Enumerable.Range(0, T.Count).Select(lane => new RunSummary(
                _wind[lane] / _steps,
                Math.Sqrt(Math.Max(0, _squaredWind[lane] / _steps - Math.Pow(_wind[lane] / _steps, 2))),
                _power[lane] / _steps,
                _thrust[lane] / _steps,
                Math.Max(0, _speed[lane] / _steps),
                _pitch[lane] / _steps,
                _moment[lane] / _steps,
                blades.Average(blade => blade[lane]) / _steps,
                tower[lane] / _steps,
                Math.Sqrt(_squaredPeaks[lane] / Math.Max(1, _revolutions[lane])))),
        ];
    }

    /// <summary>A revolution ends as the blade passes the tower, far from its peak.</summary>
    private void AddPeak(T momentNm, T sine)
    {
        // 1 in the lanes where the azimuth's sine has just stopped being positive, and 0 in the others.
        var ended = T.IfLess(default, _lastSine, T.IfLess(default, sine, default, 1), default);
        _peak = T.Max(_peak, momentNm * momentNm);
        _revolutions += ended;
        _squaredPeaks += ended * _peak;
        _peak = _peak - ended * _peak;
        _lastSine = sine;
    }
}
