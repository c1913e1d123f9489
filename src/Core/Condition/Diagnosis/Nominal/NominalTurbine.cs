using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis.Nominal;

/// <summary>What sound actuators would make of the commands, and what that says of how the turbine runs.</summary>
internal sealed class NominalTurbine(TurbineDesign design)
{
    /// <summary>After a start, blades and tower take this long to move as they do in production.</summary>
    private const double SettlingSeconds = 15;

    private const double MostProducingRad = 40 * Units.RadiansPerDegree;

    /// <summary>A command that is further than this from the pitch means that the turbine has tripped.</summary>
    private const double MostPitchErrorRad = 8 * Units.RadiansPerDegree;

    private readonly double _converterGain =
        1 - Math.Exp(-design.StepSeconds / design.DriveTrain.ConverterTimeConstantS);
    private readonly ObserverPoles _slowPitch = ObserverPoles.Over(10, design.StepSeconds);
    private PerBlade<Motion<OneLane>> _pitches;
    private double _producingSeconds;
    private bool _hasBegun;

    public TurbineDesign Design => design;

    public SensorSuite Suite { get; } = new(design);

    public double RatedTorqueNm { get; } =
        design.RatedPowerW / design.DriveTrain.GeneratorEfficiency / design.Controller.RatedSpeedRadS;

    public double TorqueNm { get; private set; }

    public double CollectiveRad { get; private set; }

    /// <summary>Whether there is torque enough for power to tell the speed.</summary>
    public bool IsLoaded => TorqueNm > 0.03 * RatedTorqueNm;

    public bool IsProducing => _producingSeconds > SettlingSeconds;

    /// <summary>
    /// How rough the air is likely to be, as 1 at rated wind. It is read from the pitch, which rises by about two
    /// degrees for each m/s, so that it does not hang on a sensor.
    /// </summary>
    public double Roughness { get; private set; } = 1;

    public Motion<OneLane> Pitch(int blade) => _pitches[blade];

    public void Observe(in Measurement signals)
    {
        var actuator = design.PitchActuator;
        var command = signals[Part.Converter];
        TorqueNm = _hasBegun ? TorqueNm + (command - TorqueNm) * _converterGain : command;
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            var wantedRad = signals[Part.PitchActuator1 + blade];
            _pitches[blade] = _hasBegun
                ? actuator.Step(_pitches[blade], wantedRad, actuator.Response, design.StepSeconds)
                : new(signals[Part.Pitch1 + blade], 0);
        }

        CollectiveRad = (_pitches[0].Position + _pitches[1].Position + _pitches[2].Position) / 3.0;
        var isProducing = IsLoaded && CollectiveRad < MostProducingRad
            && Math.Abs(signals[Part.PitchActuator1] - _pitches[0].Position) < MostPitchErrorRad;
        _producingSeconds = isProducing ? _producingSeconds + design.StepSeconds : 0;
        Roughness = 1 + 1.5 * Math.Max(CollectiveRad, _slowPitch.Filter(CollectiveRad));
        _hasBegun = true;
    }
}
