namespace FarmTwin.Core.Control;

/// <summary>How a turbine sheds the power that it may not deliver.</summary>
public enum DeratingMode
{
    /// <summary>The rotor slows along its normal torque curve, and the pitch holds that lower speed.</summary>
    RotorSpeed,

    /// <summary>The rotor may run up to rated speed at a lower torque, and the pitch sheds the rest.</summary>
    Pitch,
}

/// <summary>What a turbine is told to deliver.</summary>
internal abstract record PowerOrder
{
    private PowerOrder()
    {
    }

    public sealed record Unlimited : PowerOrder;

    public sealed record Capped(double PowerW, DeratingMode Mode) : PowerOrder;

    /// <summary>A cap at a generator speed of its own, for full load only.</summary>
    public sealed record Slowed(double PowerW, double SpeedRadS) : PowerOrder;

    /// <summary>Feathered, with the generator off.</summary>
    public sealed record Parked : PowerOrder;
}
