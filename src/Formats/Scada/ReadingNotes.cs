namespace FarmTwin.Formats.Scada;

/// <summary>Collects what is assumed and dropped while a table is read.</summary>
internal sealed class ReadingNotes
{
    private readonly OrderedDictionary<string, bool> _assumed = [];
    private readonly OrderedDictionary<string, DroppedRows> _dropped = [];

    public ImmutableArray<string> Assumed => [.. _assumed.Keys];

    public ImmutableArray<DroppedRows> Dropped => [.. _dropped.Values];

    public void Assume(string assumption) => _assumed.TryAdd(assumption, true);

    public void AssumeIf(bool condition, string assumption)
    {
        if (condition)
        {
            Assume(assumption);
        }
    }

    public void Drop(string reason, int? line, int rows = 1)
    {
        if (rows > 0)
        {
            var earlier = _dropped.GetValueOrDefault(reason) ?? new(reason, 0, line);
            _dropped[reason] = earlier with { Rows = earlier.Rows + rows };
        }
    }
}
