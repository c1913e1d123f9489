using FarmTwin.Core.Diagnosis.Relations;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Diagnosis;

/// <summary>Follows the relations through time, and says which parts are faulty.</summary>
internal sealed class Isolator(Relation[] relations, double stepSeconds)
{
    /// <summary>Relations flicker at the edge of detection, so each counts as violated this much longer.</summary>
    private const double HoldSeconds = 1;

    private readonly int _holdSamples = (int)Math.Round(HoldSeconds / stepSeconds);
    private readonly int[] _held = new int[relations.Length];

    /// <summary>Known to be faulty. A part stays so while any relation that it bears on is violated.</summary>
    public PartSet Isolated { get; private set; }

    /// <summary>The isolated parts, and the parts among which a further fault lies.</summary>
    public PartSet Suspects { get; private set; }

    /// <summary>The relations that the latest sample was the first to violate.</summary>
    public List<Relation> Raised { get; } = [];

    public IEnumerable<Relation> Violated => relations.Where((_, index) => _held[index] > 0);

    /// <summary>Returns whether the violated relations have changed.</summary>
    public bool Update()
    {
        var hasChanged = false;
        Raised.Clear();
        for (var index = 0; index < relations.Length; index++)
        {
            if (relations[index].IsViolated)
            {
                if (_held[index] == 0)
                {
                    Raised.Add(relations[index]);
                }

                _held[index] = _holdSamples;
            }
            else if (_held[index] > 0)
            {
                _held[index]--;
                hasChanged |= _held[index] == 0;
            }
        }

        if (hasChanged || Raised.Count > 0)
        {
            Isolate([.. Violated.Select(relation => relation.Row)]);
        }

        return hasChanged || Raised.Count > 0;
    }

    private void Isolate(List<PartSet> rows)
    {
        // A known part goes once all that it explained is explained by another, such as a fault that followed it.
        var fresh = Signatures.ByRows(rows);
        var known = Isolated & fresh.Possible;
        var (certain, possible) = known.IsEmpty ? fresh : Signatures.ByRows(rows.FindAll(row => !row.Overlaps(known)));
        Isolated = known | certain;
        Suspects = known | possible;
    }
}
