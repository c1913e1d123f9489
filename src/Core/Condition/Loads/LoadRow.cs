namespace FarmTwin.Core.Loads;

/// <summary>A change between running and standing.</summary>
internal enum Transient
{
    Start,
    Stop,

    /// <summary>The generator is lost, and the blades feather at their full rate.</summary>
    Trip,
}

/// <summary>The part of a load surface that has one mean wind.</summary>
/// <param name="Nodes">By rising turbulence.</param>
/// <param name="Transients">One for each <see cref="Transient"/>, in a steady wind.</param>
internal sealed record LoadRow(double WindMs, ImmutableArray<LoadNode> Nodes, ImmutableArray<LoadPoint> Transients)
{
    /// <summary>A transient's point stands for this time, in which the rotor has come up to speed or to rest.</summary>
    public const double TransientSeconds = 100;
}
