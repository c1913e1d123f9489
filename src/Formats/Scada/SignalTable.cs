using FarmTwin.Core.Assets;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Gathers a table's other columns while its rows are read. Nothing in them can refuse a file.</summary>
internal sealed class SignalTable
{
    private const int MostSignals = 1000;

    /// <summary>600 MB while the file is read: 60 turbine-years of 46 signals.</summary>
    private const long MostValues = 150_000_000;

    private readonly ReadingNotes _notes;
    private readonly NumberStyle _numbers;

    /// <summary>One list for each turbine of a wide table, and else one for all.</summary>
    private readonly List<List<OtherColumn>> _others;

    private readonly Dictionary<string, WrittenSignals> _turbines = [];
    private readonly Dictionary<string, WrittenSignals>.AlternateLookup<ReadOnlySpan<char>> _byCell;
    private readonly List<SignalValues> _read = [];
    private List<List<OtherColumn>> _wanted;
    private long _values;

    /// <param name="findStyle">How the numbers of some columns are written; null if that cannot be told.</param>
    public SignalTable(
        List<List<OtherColumn>> others, Func<IEnumerable<int>, NumberStyle?> findStyle, ReadingNotes notes)
    {
        _notes = notes;
        _others = others;
        _byCell = _turbines.GetAlternateLookup<ReadOnlySpan<char>>();
        _wanted = others.ConvertAll(columns => columns.FindAll(column => column.IsWanted));
        if (_wanted.Exists(columns => columns.Count > MostSignals))
        {
            notes.Assume($"Of the other columns, only the first {MostSignals:N0} are kept.");
            _wanted = _wanted.ConvertAll(columns => columns.Take(MostSignals).ToList());
        }

        var indices = _wanted.SelectMany(columns => columns).Select(column => column.Index).ToList();
        var style = indices is [] ? NumberStyle.Point : findStyle(indices);
        _numbers = style ?? NumberStyle.Point;
        if (style is null)
        {
            GiveUp("nothing tells whether their commas mark decimals or thousands. Save the file with decimal points");
        }
    }

    /// <summary>The columns that hold numbers in most of their filled cells. Ask once all rows are read.</summary>
    private HashSet<int> Numeric => field ??=
    [
        .. from values in _read
           group values by values.Column.Index into column
           let numbers = column.Sum(values => (long)values.Numbers)
           where numbers > 0 && numbers >= column.Sum(values => (long)values.Texts)
           select column.Key,
    ];

    /// <param name="set">Which turbine's columns, in a wide table.</param>
    public void Add(int set, ReadOnlySpan<char> turbine, Rows rows, WrittenTime time)
    {
        if (_wanted[set] is [])
        {
            return;
        }

        if (!_byCell.TryGetValue(turbine, out var own))
        {
            // Rows without a channel are not checked for their turbine's name, so their names must not pile up.
            if (_turbines.Count >= 2 * Layout.MostTurbines)
            {
                return;
            }

            _byCell[turbine] = own = new(_wanted[set]);
            _read.AddRange(own.Columns);
        }

        own.Add(rows, time, _numbers);
        _values += own.Columns.Count;
        if (_values > MostValues)
        {
            GiveUp($"they hold over {MostValues:N0} values. Split the file, and import it again");
        }
    }

    /// <summary>A turbine's signals, whose rows are then let go.</summary>
    /// <param name="place">Puts rows into UTC and onto the grid.</param>
    public SignalBatch Take(string turbine, Func<WrittenRows, (DateTime Start, int Seconds)?[]> place)
    {
        if (!_turbines.Remove(turbine, out var written))
        {
            return SignalBatch.Empty;
        }

        var batch = written.ToBatch(place(written.Times), Numeric);
        written.Columns.ForEach(column => column.Release());
        _notes.AssumeIf(written.HasConflicts, "Rows of one time differ in a signal, and the later row is kept.");
        return batch;
    }

    public ImmutableArray<SignalReport> Kept() =>
    [
        .. from values in _read
           where Numeric.Contains(values.Column.Index)
           group values by values.Column.Signal into signal
           select new SignalReport(signal.Key.Name, signal.Key.Unit, signal.Sum(one => one.Texts + one.Markers)),
    ];

    public ImmutableArray<LeftOutColumns> LeftOut(bool keepsNone)
    {
        var unwanted = _others.SelectMany(columns => columns).Where(column => !column.IsWanted);
        var withoutNumbers = _wanted.SelectMany(columns => columns).Where(column => !Numeric.Contains(column.Index));
        LeftOutColumns[] groups =
        [
            new(keepsNone ? "not asked for" : "minima, maxima or deviations, which `keep` takes too", Named(unwanted)),
            new("empty, or not numbers", Named(withoutNumbers)),
        ];
        return [.. groups.Where(group => !group.Columns.IsEmpty)];
    }

    private static ImmutableArray<string> Named(IEnumerable<OtherColumn> columns) =>
        [.. columns.Select(column => column.Signal.Name).Distinct()];

    private void GiveUp(string why)
    {
        _notes.Assume($"The other columns are not kept, as {why}.");
        _wanted = _wanted.ConvertAll(_ => new List<OtherColumn>());
        _turbines.Clear();
        _read.Clear();
    }
}
