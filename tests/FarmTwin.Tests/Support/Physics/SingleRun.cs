using FarmTwin.Core.Control;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Support;

/// <summary>Single runs of the dynamic turbine, and their samples in the field's units.</summary>
internal static class SingleRun
{
    public static List<TurbineSample> Steady(
        TurbineDesign design, double windMs, PowerOrder? order = null, double seconds = 100) =>
        Of(design, WindHistory.Steady(windMs), seconds, new(order ?? new PowerOrder.Unlimited()));

    public static List<TurbineSample> Of(TurbineDesign design, WindHistory wind, double seconds, RunPlan? plan = null)
    {
        plan ??= new(new PowerOrder.Unlimited());
        return [.. plan.Samples(new(design, new(wind), plan.First), seconds, _ => { })];
    }

    public static double PowerKw(TurbineSample sample) => sample.Loads.PowerW / Units.Kilo;

    public static double RootKnm(TurbineSample sample) => sample.Loads.Roots[0].FlapNm / Units.Kilo;

    public static double TowerKnm(TurbineSample sample) => sample.Loads.ForeAftMomentNm / Units.Kilo;

    public static double EdgeKnm(TurbineSample sample) => sample.Loads.Roots[0].EdgeNm / Units.Kilo;

    public static double SideKnm(TurbineSample sample) => sample.Loads.SideSideMomentNm / Units.Kilo;

    public static double TorqueKnm(TurbineSample sample) => sample.Loads.ShaftTorqueNm / Units.Kilo;

    public static double PitchDeg(TurbineSample sample) => sample.State.Pitches[0].Position / Units.RadiansPerDegree;

    public static double Rpm(TurbineSample sample) =>
        sample.State.DriveTrain.RotorSpeedRadS * Units.RpmPerRadianPerSecond;
}
