using FarmTwin.Core.Fatigue;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Loads;

/// <summary>Reduces runs of the dynamic turbine to one load point. Damage is pooled over runs and blades.</summary>
internal sealed class LoadStatistics(TurbineDesign design, double meanWindMs)
{
    private readonly MinerSum _blades = new(MinerSum.BladeSlope);
    private readonly MinerSum _tower = new(MinerSum.TowerSlope);
    private long _samples;
    private double _powerW;
    private double _thrustN;
    private double _rotorSpeedRadS;
    private double _pitchRad;
    private int _revolutions;
    private double _peaksSquared;

    public void Add(IEnumerable<TurbineSample> run)
    {
        var blades = new PerBlade<RainflowCounter>(new(_blades.Add), new(_blades.Add), new(_blades.Add));
        var tower = new RainflowCounter(_tower.Add);
        double? revolutionEndRad = null;
        var peak = 0.0;
        foreach (var (_, state, loads, powerW) in run)
        {
            _samples++;
            _powerW += powerW;
            _thrustN += loads.ThrustN;
            _rotorSpeedRadS += state.DriveTrain.RotorSpeedRadS;
            _pitchRad += state.Blade1.Pitch.Position;
            blades.First.Add(loads.RootMomentNm.First);
            blades.Second.Add(loads.RootMomentNm.Second);
            blades.Third.Add(loads.RootMomentNm.Third);
            tower.Add(loads.TowerBaseMomentNm);

            peak = Math.Max(peak, Math.Abs(loads.RootMomentNm.First));
            revolutionEndRad ??= state.DriveTrain.AzimuthRad + Math.Tau;
            if (state.DriveTrain.AzimuthRad >= revolutionEndRad)
            {
                _revolutions++;
                _peaksSquared += peak * peak;
                revolutionEndRad += Math.Tau;
                peak = 0;
            }
        }

        blades.First.Finish();
        blades.Second.Finish();
        blades.Third.Finish();
        tower.Finish();
    }

    public LoadPoint ToPoint()
    {
        var seconds = _samples * TurbineRun.StepSeconds;
        return new(
            _powerW / _samples / Units.Kilo,
            _thrustN / _samples / design.WindForceN(meanWindMs),
            Math.Max(0, _rotorSpeedRadS / _samples) * Units.RpmPerRadianPerSecond,
            double.RadiansToDegrees(_pitchRad / _samples),
            _blades.EquivalentLoad(TurbineDesign.BladeCount * seconds) / Units.Kilo,
            _tower.EquivalentLoad(seconds) / Units.Kilo,
            Math.Sqrt(_peaksSquared / Math.Max(1, _revolutions)) / Units.Kilo);
    }
}
