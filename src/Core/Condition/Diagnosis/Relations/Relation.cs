using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis.Relations;

/// <summary>
/// An analytical redundancy relation: something that holds among known signals while some parts are sound.
/// </summary>
/// <param name="parts">Its row of the fault signature matrix: while it is violated, one of these is faulty.</param>
internal class Relation(string name, params IEnumerable<Part> parts)
{
    public string Name => name;

    public PartSet Row { get; } = PartSet.Of(parts);

    /// <summary>Whether it is tuned so finely that it is violated by chance now and then.</summary>
    public bool IsTentative { get; init; }

    public bool IsViolated { get; set; }
}
