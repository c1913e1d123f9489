namespace FarmTwin.Core.Farms;

/// <summary>A part of a turbine. A new one restarts its temperatures' models, and what is said here.</summary>
public enum Component
{
    /// <summary>Restarts the generator's thermal model.</summary>
    Generator,

    /// <summary>Restarts the drivetrain's damage and the power curve.</summary>
    Gearbox,

    /// <summary>Restarts the power curve and the thermal model, which both go by its wind.</summary>
    Anemometer,

    /// <summary>All three blades. Restarts their damage and the power curve.</summary>
    Blade,

    /// <summary>Restarts its damage.</summary>
    Tower,

    GeneratorBearing,

    MainBearing,

    Transformer,

    Converter,

    Hydraulics,

    /// <summary>Whatever else has a temperature, such as the nacelle, the hub or a cabinet.</summary>
    Other,
}
