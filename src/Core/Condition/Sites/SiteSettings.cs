namespace FarmTwin.Core.Sites;

/// <summary>
/// What a mast or a site study knows, and SCADA does not show. Each fact narrows the intervals of life.
/// </summary>
public sealed record SiteSettings
{
    /// <summary>The exponent of the wind's power law over the rotor. Null assumes IEC's 0.2.</summary>
    public double? Shear { get; init; }

    /// <summary>Above the sea. With each record's temperature it gives the air's density.</summary>
    public double ElevationM { get; init; }

    /// <summary>
    /// The free wind's median turbulence, as the reference intensity of an IEC class. It counts where records lack a
    /// wind deviation. Null goes by the power's deviation, or else by a typical site.
    /// </summary>
    public double? Turbulence { get; init; }

    /// <summary>The long-term mean at the turbines' anemometers. Null goes by the records.</summary>
    public double? MeanWindMs { get; init; }

    /// <summary>The share of the time without records, past and future, in which a turbine is ready to run.</summary>
    public double Availability { get; init; } = 0.97;

    internal void Validate()
    {
        InvalidInputException.ThrowIfOutside(Shear ?? 0, 0, 0.6, "site.shear");
        InvalidInputException.ThrowIfOutside(ElevationM, -400, 5000, "site.elevationM");
        InvalidInputException.ThrowIfOutside(Turbulence ?? 0.1, 0.02, 0.3, "site.turbulence");
        InvalidInputException.ThrowIfOutside(MeanWindMs ?? 7, 3, 15, "site.meanWindMs");
        InvalidInputException.ThrowIfOutside(Availability, 0.1, 1, "site.availability");
    }
}
