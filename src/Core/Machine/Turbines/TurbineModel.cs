using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// The nonlinear turbine: three blades, each with its own wind and pitch, on a tower that bends fore-aft and
/// side-side, and a flexible shaft. It extends chapter 3 of Sánchez Sardi 2017, with bending modes in place of hinges.
/// </summary>
internal sealed class TurbineModel<T>
    where T : unmanaged, ILanes<T>
{
    private readonly TurbineDesign _design;
    private readonly BladeAerodynamics<T> _air;
    private readonly BladeStructure<T> _blade;
    private readonly HubCoupling<T> _hub;
    private readonly TowerBending<T> _foreAft;
    private readonly TowerBending<T> _sideSide;
    private readonly DriveTrainModel<T> _driveTrain;
    private readonly T _radiusM;
    private readonly T _overhangMomentNm;

    public TurbineModel(TurbineDesign design)
    {
        _design = design;
        _air = new(design);
        _blade = new(design);
        _hub = new(design);
        _foreAft = new(design, _hub.ForeAftMassKg, design.Tower.SecondForeAftRadS);
        _sideSide = new(design, _hub.SideSideMassKg, design.Tower.SecondSideSideRadS);
        _driveTrain = new(design);
        _radiusM = design.Rotor.RadiusM;
        _overhangMomentNm = design.Tower.OverhangMomentNm;
    }

    /// <summary>A state near rest under the rotor's thrust. The blades start unbent, and soon settle.</summary>
    public TurbineState<T> Settled(in DriveTrainState<T> driveTrain, T pitchRad, T thrustN) => new()
    {
        DriveTrain = driveTrain,
        ForeAft = _foreAft.Steady(thrustN, _overhangMomentNm),
        SideSide = _sideSide.Steady(default, _driveTrain.ShaftTorqueNm(driveTrain, rollRadS: default)),
        Pitches = new(new(pitchRad, default)),
    };

    /// <summary>Advances by the design's time step, and gives the loads at its start.</summary>
    public void Step(ref TurbineState<T> state, in TurbineInput<T> input, ref TurbineLoads<T> loads)
    {
        var blades = default(PerBlade<LoadedBlade>);
        var hub = default(HubLoads<T>);
        loads.ThrustN = default;
        loads.RotorTorqueNm = default;
        for (var index = 0; index < TurbineDesign.BladeCount; index++)
        {
            hub += Load(ref state, index, input.Inflow[index], ref blades[index], ref loads);
        }

        loads.PowerW = _driveTrain.PowerW(state.DriveTrain);
        loads.ShaftTorqueNm = _driveTrain.ShaftTorqueNm(state.DriveTrain, _sideSide.TurnRadS(state.SideSide));
        var (foreAft, sideSide) = Sway(ref state, input, hub, loads.ShaftTorqueNm);
        loads.SwayMS2 = foreAft.HubMS2;
        loads.ForeAftMomentNm = foreAft.BaseMomentNm;
        loads.SideSideMomentNm = sideSide.BaseMomentNm;

        var spinRadS2 = _driveTrain.Step(
            ref state.DriveTrain, hub.TorqueNm, loads.ShaftTorqueNm, _sideSide.TurnRadS(state.SideSide), input);
        for (var index = 0; index < TurbineDesign.BladeCount; index++)
        {
            var upward = input.Inflow[index].Azimuth.Cos;
            var inertiaNm = _blade.Step(
                ref state.Blades[index],
                blades[index].FreeMS2,
                new(foreAft.HubMS2, sideSide.HubMS2 * upward),
                new(foreAft.TurnRadS2 * upward, spinRadS2));
            loads.Roots[index] = new(blades[index].AppliedNm - inertiaNm, blades[index].Pitch);
            state.Pitches[index] = _design.PitchActuator.Step(
                state.Pitches[index], input.PitchCommandsRad[index], input.PitchResponses[index], _design.StepSeconds);
        }
    }

    /// <summary>Kept apart, so that the compiler has room to inline the blade's small steps here.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private HubLoads<T> Load(
        ref TurbineState<T> state, int index, in BladeInflow<T> inflow, ref LoadedBlade loaded, ref TurbineLoads<T> sum)
    {
        ref var blade = ref state.Blades[index];
        var azimuth = inflow.Azimuth;
        var speedRadS = state.DriveTrain.RotorSpeedRadS;
        var pitchRad = state.Pitches[index].Position;

        // The rotor tilts as the tower bends, so a blade that points up moves further than the hub.
        var backMs = state.ForeAft.Sway.Velocity
            + _foreAft.TurnRadS(state.ForeAft) * azimuth.Cos * _radiusM * RotorDesign.RingShare;
        var headwindMs = inflow.HeadwindMs + state.SideSide.Sway.Velocity * azimuth.Cos;
        var tipSpeedMs = speedRadS * _radiusM + headwindMs * (1 / RotorDesign.RingShare);
        var air = _air.Loads(blade, inflow.AxialMs - backMs, inflow.TipMs, tipSpeedMs, pitchRad);
        sum.ThrustN += air.ThrustN;
        sum.RotorTorqueNm += air.TorqueNm;

        loaded.Pitch = Phasor<T>.OfAcute(pitchRad);
        loaded.FreeMS2 = _blade.FreeAcceleration(blade, air.ModalForceN, azimuth, loaded.Pitch, speedRadS);
        loaded.AppliedNm = _blade.AppliedMomentNm(blade, air.RootMomentNm, azimuth, speedRadS);
        return _hub.Of(blade, air, loaded.FreeMS2, azimuth, speedRadS);
    }

    /// <summary>
    /// The shaft's torque reaches the tower through the gearbox and the generator, and rolls its top.
    /// </summary>
    private (TowerResponse<T> ForeAft, TowerResponse<T> SideSide) Sway(
        ref TurbineState<T> state, in TurbineInput<T> input, in HubLoads<T> hub, T shaftTorqueNm)
    {
        var windMs = input.RotorWindMs;
        var dragN = _foreAft.DragN(state.ForeAft, windMs, windMs);
        var sideDragN = _sideSide.DragN(state.SideSide, input.SideWindMs, windMs);
        return (
            _foreAft.Step(ref state.ForeAft, hub.ThrustN, hub.NoddingNm + _overhangMomentNm, dragN),
            _sideSide.Step(ref state.SideSide, hub.SideN, shaftTorqueNm, sideDragN));
    }

    /// <summary>What is known of a blade before the hub's acceleration is.</summary>
    private struct LoadedBlade
    {
        public Phasor<T> Pitch;
        public Bending<T> FreeMS2;
        public Bending<T> AppliedNm;
    }
}
