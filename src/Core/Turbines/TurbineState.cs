namespace FarmTwin.Core.Turbines;

/// <summary>The dynamic turbine's 19 states. The same type holds their rates of change.</summary>
/// <param name="Tower">The tower top's displacement downwind, in metres.</param>
internal readonly record struct TurbineState(
    DriveTrainState DriveTrain,
    Motion Tower,
    BladeState Blade1,
    BladeState Blade2,
    BladeState Blade3)
{
    public TurbineState Plus(in TurbineState rate, double seconds) => new(
        DriveTrain.Plus(rate.DriveTrain, seconds),
        Tower.Plus(rate.Tower, seconds),
        Blade1.Plus(rate.Blade1, seconds),
        Blade2.Plus(rate.Blade2, seconds),
        Blade3.Plus(rate.Blade3, seconds));
}

/// <param name="AzimuthRad">Of blade 1, from pointing up.</param>
internal readonly record struct DriveTrainState(
    double AzimuthRad,
    double RotorSpeedRadS,
    double GeneratorSpeedRadS,
    double TwistRad,
    double GeneratorTorqueNm)
{
    public DriveTrainState Plus(in DriveTrainState rate, double seconds) => new(
        AzimuthRad + rate.AzimuthRad * seconds,
        RotorSpeedRadS + rate.RotorSpeedRadS * seconds,
        GeneratorSpeedRadS + rate.GeneratorSpeedRadS * seconds,
        TwistRad + rate.TwistRad * seconds,
        GeneratorTorqueNm + rate.GeneratorTorqueNm * seconds);
}

/// <param name="Pitch">In radians.</param>
/// <param name="Flap">The tip's deflection downwind, in metres.</param>
internal readonly record struct BladeState(Motion Pitch, Motion Flap)
{
    public BladeState Plus(in BladeState rate, double seconds) =>
        new(Pitch.Plus(rate.Pitch, seconds), Flap.Plus(rate.Flap, seconds));
}

/// <summary>One degree of freedom.</summary>
internal readonly record struct Motion(double Position, double Velocity)
{
    public Motion Plus(Motion rate, double seconds) =>
        new(Position + rate.Position * seconds, Velocity + rate.Velocity * seconds);
}
