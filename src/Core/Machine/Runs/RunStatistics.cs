using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Runs;

/// <summary>Gathers the summary of each lane's run, step by step.</summary>
internal sealed class RunStatistics<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Raising the torque to a slope is slow, and it is done this seldom: five times a second.</summary>
    private const int StepsATorque = 8;

    private readonly LaneRainflow<T>[] _blades =
        [new(MinerSum.BladeSlope), new(MinerSum.BladeSlope), new(MinerSum.BladeSlope)];
    private readonly LaneRainflow<T> _edge = new(MinerSum.BladeSlope);
    private readonly LaneRainflow<T> _tower = new(MinerSum.TowerSlope);
    private readonly LaneRainflow<T> _side = new(MinerSum.TowerSlope);
    private readonly double[] _gears = new double[T.Count];
    private readonly double[] _bearings = new double[T.Count];
    private int _steps;
    private T _wind;
    private T _squaredWind;
    private T _power;
    private T _squaredPower;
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
        _squaredPower += loads.PowerW * loads.PowerW;
        _thrust += loads.ThrustN;
        _speed += driveTrain.RotorSpeedRadS;
        _pitch += pitchRad;
        _moment += loads.Roots[0].FlapNm;
        _edge.Add(loads.Roots[0].EdgeNm);
        _tower.Add(loads.ForeAftMomentNm);
        _side.Add(loads.SideSideMomentNm);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            _blades[blade].Add(loads.Roots[blade].FlapNm);
        }

        AddPeak(loads.Roots[0].FlapNm, driveTrain.Azimuth.Sin);
        if (_steps % StepsATorque == 0)
        {
            AddTorque(driveTrain.RotorSpeedRadS, loads.ShaftTorqueNm);
        }
    }

    public RunSummary[] Finish()
    {
        var blades = Array.ConvertAll(_blades, blade => blade.Finish());
        var edge = _edge.Finish();
        var tower = _tower.Finish();
        var side = _side.Finish();
        return
        [
            .. Enumerable.Range(0, T.Count).Select(lane => new RunSummary
            {
                WindMs = _wind[lane] / _steps,
                WindStdMs = Deviation(_wind[lane], _squaredWind[lane]),
                PowerW = _power[lane] / _steps,
                PowerStdW = Deviation(_power[lane], _squaredPower[lane]),
                ThrustN = _thrust[lane] / _steps,
                RotorSpeedRadS = Math.Max(0, _speed[lane] / _steps),
                PitchRad = _pitch[lane] / _steps,
                RootMomentNm = _moment[lane] / _steps,
                BladeCycles = blades.Average(blade => blade[lane]) / _steps,
                EdgeCycles = edge[lane] / _steps,
                TowerCycles = tower[lane] / _steps,
                SideCycles = side[lane] / _steps,
                GearWear = _gears[lane] * StepsATorque / _steps,
                BearingWear = _bearings[lane] * StepsATorque / _steps,
                PeakNm = Math.Sqrt(_squaredPeaks[lane] / Math.Max(1, _revolutions[lane])),
            }),
        ];
    }

    private double Deviation(double sum, double squares) =>
        Math.Sqrt(Math.Max(0, squares / _steps - Math.Pow(sum / _steps, 2)));

    private void AddTorque(T speedRadS, T torqueNm)
    {
        for (var lane = 0; lane < T.Count; lane++)
        {
            _gears[lane] += TorqueWear.Rate(speedRadS[lane], torqueNm[lane], TorqueWear.GearSlope);
            _bearings[lane] += TorqueWear.Rate(speedRadS[lane], torqueNm[lane], TorqueWear.BearingSlope);
        }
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
