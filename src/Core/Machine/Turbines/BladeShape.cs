using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Turbines;

/// <summary>
/// The shape φ in which a blade bends, flapwise and edgewise alike. The constants are integrals along the 5 MW blade,
/// over NREL's published first flap mode, mass m and chord c, and hold for any similar blade. The air's load for each
/// m/s of wind goes with c r, and x is the distance from the root.
/// </summary>
internal static class BladeShape
{
    /// <summary>∫ m φ², as a share of the blade's mass.</summary>
    public const double MassShare = 0.0511;

    /// <summary>∫ m φ, which couples the blade to the hub's acceleration, as a share of the blade's mass.</summary>
    public const double CoupledMassShare = 0.1205;

    /// <summary>∫ m φ x, which turns the tip's acceleration into a root moment, over mass and length.</summary>
    public const double MomentShare = 0.086;

    /// <summary>Southwell's coefficient, by which rotation raises the squared frequency out of the plane.</summary>
    public const double CentrifugalStiffening = 1.78;

    /// <summary>The twist turns the directions in which the tip moves by this much from the pitch.</summary>
    public const double TwistRad = 10 * Math.PI / 180;

    /// <summary>The root mean square of φ′, weighted by c r x.</summary>
    public const double MeanSlope = 1.69;

    /// <summary>The share of the tip's velocity that the root moment feels: the mean of φ, weighted by c r x.</summary>
    public const double VelocityShareOfMoment = 0.437;

    /// <summary>The same for the thrust.</summary>
    public const double VelocityShareOfThrust = 0.337;

    /// <summary>The same for the mode's own force.</summary>
    public const double VelocityShareOfMode = 0.57;

    /// <summary>
    /// The share of the tip's extra wind that thrust and torque feel. Their centre lies at 0.62 of the radius, and the
    /// root moment's at 0.70.
    /// </summary>
    public const double TipWindOfThrust = (0.62 - 0.70) * BladeStations.TipPerRadius;

    /// <summary>The same for the force that gives the torque.</summary>
    public const double TipWindOfDrive = (DriveArm - 0.70) * BladeStations.TipPerRadius;

    /// <summary>The mode's force out of the plane, over the root moment by the blade's length.</summary>
    public const double OutOfPlaneForceShare = 0.555;

    /// <summary>The same in the plane, where the air's load lies more evenly along the blade.</summary>
    public const double InPlaneForceShare = 0.46;

    /// <summary>Where a gust's thrust acts, as a share of the blade's length.</summary>
    public const double ThrustArm = 0.607;

    /// <summary>Where the force that gives the torque acts, as a share of the rotor's radius.</summary>
    public const double TorqueArm = 0.52;

    /// <summary>
    /// The same for what a gust adds to it. The inner sections are near stall and feel little, so it lies further out.
    /// It is fitted to OpenFAST's side-side loads.
    /// </summary>
    public const double DriveArm = 0.6;

    /// <summary>∫ c r dr over the cube of the length.</summary>
    public const double ChordMoment = 0.0254;

    /// <summary>The share of the rotor's inertia that moves with the bending blades, and not with the hub.</summary>
    public const double FlexibleInertiaShare = 0.8;
}
