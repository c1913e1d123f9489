namespace FarmTwin.Core.Life;

/// <summary>The error of a load model, as standard deviations of the logarithm of what a structure can take.</summary>
/// <param name="Harsh">On the side where it can take less than the model says.</param>
internal readonly record struct ModelError(double Harsh, double Kind)
{
    /// <summary>
    /// Our assumption for the error in loads that is left at the design point, where most of it cancels.
    /// </summary>
    private const double LoadError = 0.02;

    /// <summary>
    /// Away from the design climate, HAWC2's IEA 3.4 MW turbine stays nearer to its design damage than the generic one:
    /// by 0.48 of the distance, in logarithms (docs/validation.md). That is taken as the decile, 1.28 deviations out.
    /// </summary>
    private const double GenericDrift = 0.38;

    /// <summary>Our assumptions for a turbine's own figures, and for its own aeroelastic model.</summary>
    private const double TurbineFileDrift = 0.3;
    private const double LoadTableDrift = 0.1;

    /// <summary>
    /// Real loads have parts that no wind or turbulence changes, so the error points to the design rate.
    /// </summary>
    /// <param name="designShare">The damage of a usual year over that of the design basis.</param>
    public static ModelError Of(double slope, LoadBasis basis, double designShare)
    {
        var drift = basis switch
        {
            LoadBasis.LoadTable => LoadTableDrift,
            LoadBasis.TurbineFile => TurbineFileDrift,
            _ => GenericDrift,
        };
        var near = LoadError * slope;
        var far = double.Hypot(near, drift * Math.Log(Math.Clamp(designShare, 1e-3, 1e3)));
        return designShare < 1 ? new(far, near) : new(near, far);
    }

    /// <summary>With an error that may go either way.</summary>
    public ModelError Plus(double deviation) => new(double.Hypot(Harsh, deviation), double.Hypot(Kind, deviation));

    /// <summary>The deviation on the side of the median where a logarithm lies.</summary>
    public double Towards(double logCapacity) => logCapacity < 0 ? Harsh : Kind;
}
