using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Loads;

namespace FarmTwin.Core.Life;

/// <summary>How a recording of a moment replaces the estimate of a mode's damage.</summary>
internal enum Gauging
{
    /// <summary>It does not: the mode is always estimated.</summary>
    None,

    /// <summary>By the moment's rainflow cycles.</summary>
    Cycles,

    /// <summary>By its peak in each revolution.</summary>
    Peaks,

    /// <summary>By its level in each revolution.</summary>
    Revolutions,
}

/// <summary>One way in which a turbine wears out: a row of <see cref="WearModes"/>.</summary>
internal sealed class WearMode
{
    private int _index = -1;

    /// <summary>The name under which its figures are stored, in camelCase.</summary>
    public required string Id { get; init; }

    /// <summary>What it wears, and so what a replacement makes new.</summary>
    public required Component Component { get; init; }

    /// <summary>What health calls it among its component's models.</summary>
    public required FatigueModel Model { get; init; }

    /// <summary>The power of the load with which its damage grows, from 1 to 15.</summary>
    public required double Slope { get; init; }

    /// <summary>
    /// Its rate of damage at a point of the load surface. The scale is free, since a design basis divides it out.
    /// </summary>
    public required Func<LoadPoint, double> Rate { get; init; }

    /// <summary>What a new component costs for each rated kilowatt, unless a study says otherwise.</summary>
    public required double ReplacementPerKw { get; init; }

    public Gauging Gauging { get; init; }

    /// <summary>The moment that gauges it; null for <see cref="Gauging.None"/>.</summary>
    public LoadKind? Gauge { get; init; }

    /// <summary>Its place in the table, and so in a <see cref="Wear"/>.</summary>
    public int Index => _index >= 0 ? _index : _index = WearModes.All.IndexOf(this);

    public override string ToString() => Id;
}
