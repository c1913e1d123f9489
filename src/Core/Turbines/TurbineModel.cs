namespace FarmTwin.Core.Turbines;

/// <summary>What acts on the turbine, held over one time step.</summary>
internal readonly record struct TurbineInput(
    PerBlade<BladeInflow> Inflow,
    PerBlade<double> PitchCommandRad,
    double TorqueCommandNm);

/// <summary>The loads at one instant. Root moments are flapwise, in the pitched blade's own frame.</summary>
internal readonly record struct TurbineLoads(double ThrustN, PerBlade<double> RootMomentNm, double TowerBaseMomentNm);

/// <summary>
/// The nonlinear turbine of Sánchez Sardi 2017, chapter 3: each blade with its own wind, pitch and flap, on a swaying
/// tower and a two-mass drive train. Blades and tower are coupled as in eqs. 3.64 and 3.71, with a bending mode in
/// place of the hinge.
/// </summary>
internal sealed class TurbineModel
{
    private const double GravityMS2 = 9.80665;

    private readonly TurbineDesign _design;
    private readonly RotorTable _rotor;
    private readonly FlapMode _flap;
    private readonly double _towerDampingNsPerM;
    private readonly double _cosPrecone;
    private readonly double _preconeMomentKgM2;
    private readonly double _tiltMomentNm;

    public TurbineModel(TurbineDesign design)
    {
        var (rotor, blade, tower) = (design.Rotor, design.Blade, design.Tower);
        _design = design;
        _rotor = rotor.Aerodynamics.Value;
        _flap = new(blade);
        _towerDampingNsPerM = 2 * tower.DampingRatio * Math.Sqrt(tower.StiffnessNPerM * tower.ModalMassKg);
        _cosPrecone = Math.Cos(rotor.PreconeRad);
        _preconeMomentKgM2 = Math.Sin(rotor.PreconeRad)
            * (blade.SecondMomentKgM2 + blade.FirstMomentKgM * (rotor.RadiusM - blade.LengthM));
        _tiltMomentNm = Math.Sin(rotor.TiltRad) * blade.FirstMomentKgM * GravityMS2;
    }

    /// <summary>One fourth-order Runge–Kutta step, with the loads at its start.</summary>
    public TurbineState Step(in TurbineState state, in TurbineInput input, double seconds, out TurbineLoads loads)
    {
        var k1 = Derivative(state, input, out var forces);
        var k2 = Derivative(state.Plus(k1, seconds / 2), input, out _);
        var k3 = Derivative(state.Plus(k2, seconds / 2), input, out _);
        var k4 = Derivative(state.Plus(k3, seconds), input, out _);

        loads = new(
            forces.First.ThrustN + forces.Second.ThrustN + forces.Third.ThrustN,
            new(
                RootMoment(state, k1, state.Blade1, k1.Blade1, forces.First, input.Inflow.First),
                RootMoment(state, k1, state.Blade2, k1.Blade2, forces.Second, input.Inflow.Second),
                RootMoment(state, k1, state.Blade3, k1.Blade3, forces.Third, input.Inflow.Third)),
            _design.Tower.StiffnessNPerM * state.Tower.Position * _design.Rotor.HubHeightM);
        return state.Plus(k1, seconds / 6).Plus(k2, seconds / 3).Plus(k3, seconds / 3).Plus(k4, seconds / 6);
    }

    /// <summary>The loads on one coned blade in a wind along the shaft.</summary>
    public AeroLoads Aerodynamics(double windMs, double rotorSpeedRadS, double pitchRad)
    {
        var loads = _rotor.BladeLoads(windMs * _cosPrecone, rotorSpeedRadS * _cosPrecone, pitchRad);
        return new(loads.ThrustN * _cosPrecone, loads.TorqueNm * _cosPrecone, loads.RootMomentNm);
    }

    private TurbineState Derivative(in TurbineState state, in TurbineInput input, out PerBlade<BladeForces> forces)
    {
        var first = Forces(state, state.Blade1, input.Inflow.First);
        var second = Forces(state, state.Blade2, input.Inflow.Second);
        var third = Forces(state, state.Blade3, input.Inflow.Third);
        forces = new(first, second, third);

        // The blades' accelerations are eliminated from the tower's equation.
        var tower = _design.Tower;
        var coupling = _flap.CoupledMassKg / _flap.MassKg;
        var towerForce = first.OnTowerN + second.OnTowerN + third.OnTowerN
            - coupling * (first.FlapN + second.FlapN + third.FlapN)
            - tower.StiffnessNPerM * state.Tower.Position
            - _towerDampingNsPerM * state.Tower.Velocity;
        var sway = towerForce / (tower.ModalMassKg - TurbineDesign.BladeCount * coupling * _flap.CoupledMassKg);

        // A feathered rotor at rest is held: it does not run backwards.
        var torque = first.TorqueNm + second.TorqueNm + third.TorqueNm;
        torque = state.DriveTrain.RotorSpeedRadS > 0 ? torque : Math.Max(0, torque);
        return new(
            _design.DriveTrain.Derivative(state.DriveTrain, torque, input.TorqueCommandNm),
            new(state.Tower.Velocity, sway),
            BladeDerivative(state.Blade1, input.PitchCommandRad.First, first.FlapN, sway),
            BladeDerivative(state.Blade2, input.PitchCommandRad.Second, second.FlapN, sway),
            BladeDerivative(state.Blade3, input.PitchCommandRad.Third, third.FlapN, sway));
    }

    private BladeState BladeDerivative(in BladeState blade, double commandRad, double flapN, double swayMS2) => new(
        _design.PitchActuator.Derivative(blade.Pitch, commandRad),
        new(blade.Flap.Velocity, (flapN - _flap.CoupledMassKg * swayMS2) / _flap.MassKg));

    private BladeForces Forces(in TurbineState state, in BladeState blade, in BladeInflow inflow)
    {
        var speed = state.DriveTrain.RotorSpeedRadS;
        var wind = inflow.WindMs - state.Tower.Velocity - FlapMode.AerodynamicShare * blade.Flap.Velocity;
        var aero = Aerodynamics(wind, speed, blade.Pitch.Position);
        var moment = aero.RootMomentNm + _preconeMomentKgM2 * speed * speed + _tiltMomentNm;

        // A blade that points up pushes the tower over a longer arm (eq. 3.92).
        var onTower = aero.ThrustN + aero.RootMomentNm * inflow.Azimuth.Real / _design.Rotor.HubHeightM;
        return new(aero.ThrustN, aero.TorqueNm, moment, onTower, _flap.ForceN(moment, blade.Flap, speed));
    }

    /// <summary>The applied moments less those of inertia, turned into the pitched blade's frame.</summary>
    private double RootMoment(
        in TurbineState state,
        in TurbineState rate,
        in BladeState blade,
        in BladeState bladeRate,
        in BladeForces forces,
        in BladeInflow inflow)
    {
        var speed = state.DriveTrain.RotorSpeedRadS;
        var firstMoment = _design.Blade.FirstMomentKgM;
        var outOfPlane = forces.MomentNm
            - _flap.MomentOfMassKgM * (bladeRate.Flap.Velocity + speed * speed * blade.Flap.Position)
            - firstMoment * rate.Tower.Velocity;
        var inPlane = forces.TorqueNm
            + firstMoment * GravityMS2 * inflow.Azimuth.Imaginary
            - _design.Blade.SecondMomentKgM2 * rate.DriveTrain.RotorSpeedRadS;
        var (sin, cos) = Math.SinCos(blade.Pitch.Position);
        return outOfPlane * cos + inPlane * sin;
    }

    private readonly record struct BladeForces(
        double ThrustN,
        double TorqueNm,
        double MomentNm,
        double OnTowerN,
        double FlapN);
}
