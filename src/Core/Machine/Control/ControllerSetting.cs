using System.Globalization;

namespace FarmTwin.Core.Control;

public enum ControllerKind
{
    Baseline,

    /// <summary>With individual pitch.</summary>
    Ipc,

    /// <summary>Predictive, with a cost on the blades' damage.</summary>
    MpcDamage,

    /// <summary>Predictive, with a reward for the blades' remaining life.</summary>
    MpcRul,
}

/// <summary>How a turbine is controlled.</summary>
/// <param name="HealthWeight">
/// For predictive control: from 0, for rated power, to 1, for two thirds of it. It is rounded to two decimals.
/// </param>
public sealed record ControllerSetting(ControllerKind Kind, double HealthWeight = 0)
{
    internal static ControllerSetting Baseline { get; } = new(ControllerKind.Baseline);

    public override string ToString() =>
        IsPredictive() ? string.Create(CultureInfo.InvariantCulture, $"{Kind.Kebab()} {HealthWeight}") : Kind.Kebab();

    internal bool IsPredictive() => Kind is ControllerKind.MpcDamage or ControllerKind.MpcRul;

    /// <summary>Predictive control slows the rotor, however its farm derates otherwise.</summary>
    internal DeratingMode Derating(DeratingMode usual) => IsPredictive() ? DeratingMode.RotorSpeed : usual;

    internal ControllerSetting Checked()
    {
        InvalidInputException.ThrowIfOutside(HealthWeight, 0, 1, "The health weight");
        return IsPredictive() || HealthWeight == 0
            ? this with { HealthWeight = Math.Round(Math.Abs(HealthWeight), 2) }
            : throw new InvalidInputException("A health weight needs the controller mpc-damage or mpc-rul.");
    }
}
