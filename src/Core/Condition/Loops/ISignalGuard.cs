using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Loops;

/// <summary>
/// What a run needs of its fault diagnosis. The diagnosis is calibrated on runs, so this interface avoids a cycle.
/// </summary>
internal interface ISignalGuard
{
    /// <summary>The parts that have been found faulty.</summary>
    PartSet Isolated { get; }

    /// <summary>The isolated parts that the controller must not rely on.</summary>
    PartSet Distrusted { get; }

    /// <summary>Whether individual pitch may go by the azimuth and the root moments.</summary>
    bool TrustsRotor { get; }

    /// <summary>Once it is set, it stays.</summary>
    bool MustStop { get; }

    void Observe(in Measurement signals);

    /// <summary>A sensor's reading, or if that is faulty, its twin's or an estimate.</summary>
    double Best(in Measurement signals, Part sensor);
}
