using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Life;

/// <summary>
/// The damage of all a turbine's records, parted by its causes, since each says more or less about other years.
/// </summary>
internal record struct Usage
{
    /// <summary>The time of the records with wind.</summary>
    public double Years { get; set; }

    /// <summary>
    /// Had it run freely in the recorded mean winds, with the turbulence and air assumed of its site.
    /// </summary>
    public Wear Assumed { get; set; }

    /// <summary>The same, but in working winds with the recorded turbulence and air.</summary>
    public Wear Offered { get; set; }

    /// <summary>What derating took off that. Stops are not in it.</summary>
    public Wear Spared { get; set; }

    /// <summary>What it did more or less than was assumed, in light winds and beyond cut-out.</summary>
    public Wear AtTheEdges { get; set; }

    /// <summary>What starts, stops and trips added.</summary>
    public Wear Transients { get; set; }

    /// <summary>The damage of measured loads.</summary>
    public Wear Measured { get; set; }

    /// <summary>The estimate that they took the place of.</summary>
    public Wear Displaced { get; set; }

    /// <summary>The sum of each record's wind times its years.</summary>
    public double WindYears { get; set; }

    /// <summary>The sum of each record's density share times its years.</summary>
    public double DensityYears { get; set; }

    public TurbulenceTally Turbulence { get; set; }

    /// <summary>Of the records with a direction.</summary>
    public Circumference Circumference { get; set; }

    /// <summary>Of the winds that the damage went by, which may be corrected ones.</summary>
    public readonly double MeanWindMs() => WindYears / Years;
}
