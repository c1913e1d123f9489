using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis;

/// <summary>Isolation on the fault signature matrix (Sánchez Sardi 2017, section 4.2.4).</summary>
internal static class Signatures
{
    /// <summary>More parts than this do not fail at once.</summary>
    private const int MostFaults = 4;

    /// <summary>
    /// By rows: the smallest sets of parts that explain every violated relation. A relation that holds clears no part,
    /// since it may just be less sensitive.
    /// </summary>
    /// <returns>The parts that are in all such sets, and those in any.</returns>
    public static (PartSet Certain, PartSet Possible) ByRows(IReadOnlyList<PartSet> violated)
    {
        List<PartSet> sets = [default];
        for (var size = 0; size <= MostFaults; size++)
        {
            if (sets.FindAll(set => violated.All(set.Overlaps)) is [_, ..] explaining)
            {
                return (explaining.Aggregate((a, b) => a & b), explaining.Aggregate((a, b) => a | b));
            }

            // A set must take in some part of each row that it leaves unexplained. The shortest row branches least.
            var larger = sets.SelectMany(
                set => violated.Where(row => !set.Overlaps(row)).MinBy(row => row.Count).Parts(),
                (set, part) => set | PartSet.Of(part));
            sets = [.. larger.Distinct()];
        }

        // No set of up to four parts explains them all. Only a part that stands alone in its row is then certain.
        return (PartSet.Of(violated.Where(row => row.Count == 1).SelectMany(row => row.Parts())),
            violated.Aggregate((a, b) => a | b));
    }

    /// <summary>By columns: the parts whose signature over these relations is exactly the one seen.</summary>
    public static PartSet ByColumns(IReadOnlyList<Relation> relations, Func<Relation, bool> isViolated) =>
        relations.Any(isViolated)
            ? PartSet.Of(Enum.GetValues<Part>().Where(part =>
                relations.All(relation => relation.Row.Contains(part) == isViolated(relation))))
            : default;
}
