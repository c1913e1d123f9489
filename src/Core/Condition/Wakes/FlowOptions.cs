namespace FarmTwin.Core.Wakes;

/// <summary>How the flow is computed.</summary>
/// <param name="OnGrid">Whether a rotor is 3 × 3 points, a quarter of a diameter apart, or its hub alone.</param>
internal sealed record FlowOptions(WakeModel Model = WakeModel.Gauss, bool OnGrid = false, double ShearExponent = 0)
{
    /// <summary>Of the 5–7° by which ten-minute directions scatter, this suits two offshore farms best.</summary>
    public const double UsualScatterDeg = 7;

    /// <summary>Where the wind is the given one; null for the first rotor's hub.</summary>
    public double? WindHeightM { get; init; }

    /// <summary>The standard deviation of the true direction about the given one. Wakes are means over it.</summary>
    public double ScatterDeg { get; init; }

    /// <summary>Null for the density at which each turbine's curves hold.</summary>
    public double? AirDensityKgM3 { get; init; }

    /// <summary>A model without one here has its usual parameters.</summary>
    public ImmutableArray<WakeShape> Shapes { get; init; } = [];

    public AddedTurbulence AddedTurbulence { get; init; } = new();

    public WakeShape Shape() => Shapes.FirstOrDefault(shape => shape.Model == Model) ?? WakeShape.Usual(Model);
}
