using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Turbines;

/// <summary>How the tower's top accelerates in one plane, and the moment at its base.</summary>
internal readonly record struct TowerResponse<T>(T HubMS2, T TurnRadS2, T BaseMomentNm)
    where T : unmanaged, ILanes<T>;

/// <summary>
/// The tower's first two modes in one plane. The second has a node at the hub, so only a moment drives it. The shares
/// come from a beam model of the 5 MW tower with its nacelle and rotor, and hold for any similar tower.
/// </summary>
internal sealed class TowerBending<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A cylinder's drag in a sheared wind, over that in the hub's wind at the radius of mid-height.</summary>
    private const double DragShare = 0.67;

    /// <summary>The height at which the drag acts, as a share of the hub's.</summary>
    private const double DragArm = 0.54;

    /// <summary>The share of the drag that drives the first mode.</summary>
    private const double DragOnMode = 0.37;

    /// <summary>The share of the hub's velocity that the drag on that mode feels.</summary>
    private const double VelocityOnDrag = 0.62;

    /// <summary>The base moment of each mode's inertia, over that of its modal mass at the hub.</summary>
    private const double FirstInertiaShare = 1.04;
    private const double SecondInertiaShare = -1.28;

    /// <summary>The weight that moves with the first mode, over that of its modal mass.</summary>
    private const double WeightShare = 1.09;

    /// <summary>The second mode's inertia, over the first's modal mass times the square of the height.</summary>
    private const double SecondMassShare = 0.0132;

    /// <summary>
    /// The steel has 1 %. The rest stands in for the lag of lift, by which real blades pass less on at 3 Hz than ours
    /// do.
    /// </summary>
    private const double SecondDampingRatio = 0.04;

    private readonly T _step;
    private readonly T _flexible;
    private readonly T _heightM;
    private readonly T _turnPerSway;
    private readonly T _perMass;
    private readonly T _stiffness;
    private readonly T _damping;
    private readonly T _weightN;
    private readonly T _drag;
    private readonly T _perSecondInertia;
    private readonly T _secondStiffness;
    private readonly T _secondDamping;

    /// <param name="massKg">What moves with the first mode, without what the blades' bending leaves behind.</param>
    public TowerBending(TurbineDesign design, double massKg, double secondFrequencyRadS)
    {
        var tower = design.Tower;
        var heightM = design.Rotor.HubHeightM;
        var secondInertiaKgM2 = SecondMassShare * tower.ModalMassKg * heightM * heightM;
        _step = design.StepSeconds;
        _flexible = design.IsRigid ? 0 : 1;
        _heightM = heightM;
        _turnPerSway = TowerDesign.TopSlope / heightM;
        _perMass = 1 / massKg;
        _stiffness = tower.StiffnessNPerM;
        _damping = 2 * tower.DampingRatio * tower.FrequencyRadS * tower.ModalMassKg;
        _weightN = WeightShare * tower.ModalMassKg * TurbineDesign.GravityMS2;
        _drag = DragShare * TurbineDesign.AirDensityKgM3 * tower.RadiusM * heightM;
        _perSecondInertia = 1 / secondInertiaKgM2;
        _secondStiffness = secondInertiaKgM2 * secondFrequencyRadS * secondFrequencyRadS;
        _secondDamping = secondInertiaKgM2 * 2 * SecondDampingRatio * secondFrequencyRadS;
    }

    /// <summary>How fast the top turns.</summary>
    public T TurnRadS(in TowerState<T> tower) => tower.Sway.Velocity * _turnPerSway + tower.Turn.Velocity;

    /// <summary>At rest under a force and a moment at the hub.</summary>
    public TowerState<T> Steady(T forceN, T momentNm) => new(
        new((forceN + momentNm * _turnPerSway) / _stiffness * _flexible, default),
        new(momentNm / _secondStiffness * _flexible, default));

    /// <param name="windMs">The wind's part in this plane.</param>
    /// <param name="speedMs">Its whole speed.</param>
    public T DragN(in TowerState<T> tower, T windMs, T speedMs) =>
        _drag * speedMs * (windMs - tower.Sway.Velocity * VelocityOnDrag);

    public TowerResponse<T> Step(ref TowerState<T> tower, T forceN, T momentNm, T dragN)
    {
        var (sway, turn) = tower;
        var swayN = (forceN + dragN * DragOnMode + momentNm * _turnPerSway
            - _stiffness * sway.Position - _damping * sway.Velocity) * _flexible;
        var turnNm = (momentNm - _secondStiffness * turn.Position - _secondDamping * turn.Velocity) * _flexible;
        var swayMS2 = swayN * _perMass;
        var turnRadS2 = turnNm * _perSecondInertia;
        tower = new(sway.After(swayMS2, _step), turn.After(turnRadS2, _step));

        var baseNm = (forceN + dragN * DragArm - swayN * FirstInertiaShare) * _heightM
            + momentNm - turnNm * SecondInertiaShare + _weightN * sway.Position;
        return new(swayMS2, swayMS2 * _turnPerSway + turnRadS2, baseNm);
    }
}
