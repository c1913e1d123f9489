using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// The nonlinear turbine of Sánchez Sardi 2017, chapter 3: each blade with its own wind, pitch and flap, on a swaying
/// tower and a two-mass drive train. Blades and tower are coupled as in eqs. 3.64 and 3.71, with a bending mode in
/// place of the hinge. Moments are the applied ones less those of inertia.
/// </summary>
internal sealed class TurbineModel<T>(TurbineDesign design)
    where T : unmanaged, ILanes<T>
{
    /// <summary>The mean of the tower's mode, near a parabola, over its height.</summary>
    private const double DragModalShare = 1.0 / 3;

    private const double Coupling = FlapMode<T>.CoupledMassShare / FlapMode<T>.MassShare;

    private readonly RotorTable _rotor = design.Rotor.Aerodynamics.Value;
    private readonly FlapMode<T> _flap = new(design.Blade);
    private readonly DriveTrainModel<T> _driveTrain = new(design.DriveTrain, design.StepSeconds);
    private readonly T _step = design.StepSeconds;
    private readonly T _flexible = design.IsRigid ? 0 : 1;

    private readonly T _radiusM = design.Rotor.RadiusM;
    private readonly T _area = Math.Pow(design.Rotor.RadiusM, 2);
    private readonly T _volume = Math.Pow(design.Rotor.RadiusM, 3);
    private readonly T _preconeRad = design.Rotor.PreconeRad;
    private readonly T _conePerFlap = FlapMode<T>.MeanSlope / design.Blade.LengthM;
    private readonly T _firstMoment = design.Blade.FirstMomentKgM;
    private readonly T _secondMoment = design.Blade.SecondMomentKgM2;
    private readonly T _coupledMass = FlapMode<T>.CoupledMassShare * design.Blade.MassKg;

    private readonly T _preconeMomentKgM2 = Math.Sin(design.Rotor.PreconeRad)
        * (design.Blade.SecondMomentKgM2 + design.Blade.FirstMomentKgM * (design.Rotor.RadiusM - design.Blade.LengthM));

    private readonly T _tiltMomentNm =
        Math.Sin(design.Rotor.TiltRad) * design.Blade.FirstMomentKgM * TurbineDesign.GravityMS2;

    private readonly T _preconeMomentKgM = Math.Sin(design.Rotor.PreconeRad) * design.Blade.FirstMomentKgM;
    private readonly T _heightM = design.Rotor.HubHeightM;
    private readonly T _tiltPerSway = TowerDesign.TopSlope / design.Rotor.HubHeightM;
    private readonly T _towerMass = design.Tower.ModalMassKg;
    private readonly T _towerStiffness = design.Tower.StiffnessNPerM;

    private readonly T _towerDamping =
        2 * design.Tower.DampingRatio * design.Tower.FrequencyRadS * design.Tower.ModalMassKg;

    /// <summary>A cylinder with a drag coefficient of 1, in a wind that shear has slowed to 0.9 of the hub's.</summary>
    private readonly T _towerDrag =
        TurbineDesign.AirDensityKgM3 * design.Tower.RadiusM * design.Rotor.HubHeightM * 0.81;

    /// <summary>With the blades' accelerations eliminated from the tower's equation.</summary>
    private readonly T _perTowerMass = 1 / (design.Tower.ModalMassKg
        - TurbineDesign.BladeCount * Coupling * FlapMode<T>.CoupledMassShare * design.Blade.MassKg);

    /// <summary>Advances by the design's time step, and gives the loads at its start.</summary>
    public void Step(ref TurbineState<T> state, in TurbineInput<T> input, ref TurbineLoads<T> loads)
    {
        var speed = state.DriveTrain.RotorSpeedRadS;
        var blades = default(PerBlade<BladeForces>);
        var sum = default(BladeForces);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            blades[blade] = Forces(state, blade, input.Inflow[blade]);
            sum += blades[blade];
        }

        loads.PowerW = _driveTrain.PowerW(state.DriveTrain);
        loads.ThrustN = sum.ThrustN;
        loads.RotorTorqueNm = sum.TorqueNm;
        var windMs = (input.Inflow[0].AxialMs + input.Inflow[1].AxialMs + input.Inflow[2].AxialMs) * (1.0 / 3);
        Sway(ref state.Tower, sum, windMs, ref loads);

        // A feathered rotor at rest is held: it does not run backwards.
        var torque = T.IfLess(default, speed, sum.TorqueNm, T.Max(default, sum.TorqueNm));
        var spin = _driveTrain.Step(ref state.DriveTrain, torque, input.TorqueCommandNm, input.GearboxEfficiency);
        for (var blade = 0; blade < TurbineDesign.BladeCount; blade++)
        {
            ref var pitch = ref state.Pitches[blade];
            var outOfPlane = Bend(ref state.Flaps[blade], blades[blade], speed, loads.SwayMS2);
            loads.Roots[blade] = Root(outOfPlane, blades[blade].TorqueNm, input.Inflow[blade], spin, pitch.Position);
            pitch = design.PitchActuator.Step(
                pitch, input.PitchCommandsRad[blade], input.PitchResponses[blade], design.StepSeconds);
        }
    }

    /// <summary>The loads on one coned and bent blade in a wind along the shaft.</summary>
    public AeroLoads<T> Aerodynamics(T windMs, T tipSpeedMs, T pitchRad, T flapM = default)
    {
        var coneRad = flapM * _conePerFlap - _preconeRad;
        var cos = 1 - coneRad * coneRad * 0.5;
        var (thrust, torque, moment) = _rotor.BladeLoads(windMs * cos, tipSpeedMs * cos, pitchRad);
        return new(thrust * _area * cos, torque * _volume * cos, moment * _volume);
    }

    private BladeForces Forces(in TurbineState<T> state, int blade, in BladeInflow<T> inflow)
    {
        var speed = state.DriveTrain.RotorSpeedRadS;
        var flap = state.Flaps[blade];

        // The rotor tilts as the tower bends, so a blade that points up moves further than the hub.
        var lever = 1 + inflow.Azimuth.Cos * _radiusM * _tiltPerSway * RotorDesign.RingShare;
        var (thrust, torque, airMoment) = Aerodynamics(
            inflow.AxialMs - state.Tower.Velocity * lever - flap.Velocity * FlapMode<T>.AerodynamicShare,
            speed * _radiusM + inflow.HeadwindMs * (1 / RotorDesign.RingShare),
            state.Pitches[blade].Position,
            flap.Position);

        // A blade's weight bends it further the way that it leans while it points up, and back while it points down.
        var lean = (_coupledMass * flap.Position - _preconeMomentKgM) * TurbineDesign.GravityMS2;
        var moment = airMoment + _preconeMomentKgM2 * speed * speed + _tiltMomentNm + lean * inflow.Azimuth.Cos;
        return new(
            thrust + _flap.KeptThrustN(flap, speed),
            torque,
            moment,
            airMoment * inflow.Azimuth.Cos,
            _flap.AccelerationMS2(moment, flap, speed) * _flexible);
    }

    private void Sway(ref Motion<T> tower, in BladeForces rotor, T windMs, ref TurbineLoads<T> loads)
    {
        var onTop = rotor.ThrustN - _coupledMass * rotor.FlapMS2;
        var dragN = _towerDrag * windMs * windMs;
        var force = onTop + dragN * DragModalShare + rotor.NoddingNm * _tiltPerSway
            - _towerStiffness * tower.Position - _towerDamping * tower.Velocity;
        loads.SwayMS2 = force * _perTowerMass * _flexible;
        loads.TowerBaseMomentNm = (onTop + dragN * 0.5 - loads.SwayMS2 / _perTowerMass) * _heightM
            + rotor.NoddingNm
            + _towerMass * tower.Position * TurbineDesign.GravityMS2;
        tower = tower.After(loads.SwayMS2, _step);
    }

    /// <summary>Returns the root moment out of the rotor's plane.</summary>
    private T Bend(ref Motion<T> flap, in BladeForces forces, T speed, T swayMS2)
    {
        var acceleration = forces.FlapMS2 - swayMS2 * Coupling;
        var inertia = _flap.MomentOfMassKgM * (acceleration + speed * speed * flap.Position) + _firstMoment * swayMS2;
        flap = flap.After(acceleration, _step);
        return forces.MomentNm - inertia;
    }

    private RootMoments<T> Root(T outOfPlane, T torque, in BladeInflow<T> inflow, T spin, T pitchRad)
    {
        var inPlane = torque + _firstMoment * TurbineDesign.GravityMS2 * inflow.Azimuth.Sin - _secondMoment * spin;
        var (cos, sin) = Phasor<T>.OfAcute(pitchRad);
        return new(outOfPlane * cos + inPlane * sin, outOfPlane, inPlane);
    }

    /// <param name="NoddingNm">The part of the air's moment that tilts the rotor back.</param>
    /// <param name="FlapMS2">The tip's acceleration if the tower stood still.</param>
    private readonly record struct BladeForces(T ThrustN, T TorqueNm, T MomentNm, T NoddingNm, T FlapMS2)
    {
        public static BladeForces operator +(in BladeForces a, in BladeForces b) => new(
            a.ThrustN + b.ThrustN,
            a.TorqueNm + b.TorqueNm,
            a.MomentNm + b.MomentNm,
            a.NoddingNm + b.NoddingNm,
            a.FlapMS2 + b.FlapMS2);
    }
}
