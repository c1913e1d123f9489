namespace FarmTwin.Core.Scada;

/// <summary>Tells the time that each row of an export stands for from the gaps between them.</summary>
internal static class RowStep
{
    /// <summary>In fewer rows, long gaps are just gaps.</summary>
    public const int RowsThatShowTheRate = 12;

    /// <summary>A shorter gap that is this common shows that the longer ones are missing rows.</summary>
    private const double CommonShare = 0.1;

    private const int EqualGapsThatShowAChange = 24;

    private const int QuarterHour = 900;

    private static readonly int[] SlowSeconds = [QuarterHour, 1800, 3600, (int)TimeSpan.SecondsPerDay];

    /// <summary>Null for rows that are slower than ten minutes, and at no usual rate.</summary>
    /// <param name="gaps">How often each number of seconds lies between two rows.</param>
    public static int? Of(Dictionary<long, int> gaps)
    {
        var usual = Usual(gaps);
        if (!IsSlow(usual))
        {
            // A logger that runs a little fast still logs ten minutes.
            return usual > 0.9 * ScadaRecord.Seconds ? ScadaRecord.Seconds : (int)usual;
        }

        var count = gaps.Values.Sum();
        bool IsCommon(int step) =>
            gaps.Where(gap => Math.Abs(gap.Key - step) <= 0.05 * step).Sum(gap => gap.Value) >= CommonShare * count;

        // Missing rows of ten minutes never leave a gap of fifteen.
        var showsRate = count + 1 >= RowsThatShowTheRate;
        if (IsCommon(ScadaRecord.Seconds) || !(showsRate || IsCommon(QuarterHour)))
        {
            return ScadaRecord.Seconds;
        }

        return SlowSeconds.Where(IsCommon).Select(step => (int?)step).FirstOrDefault(step => usual >= 0.95 * step);
    }

    /// <summary>Where each rate begins, in rows that are slow for a part of their time; otherwise empty.</summary>
    /// <param name="rows">In order of time.</param>
    public static List<(DateTime From, int Seconds)> Changes(ReadOnlySpan<ScadaRow> rows)
    {
        var changes = new List<(DateTime From, int Seconds)>();
        var first = 0;
        for (var row = 1; row < rows.Length; row++)
        {
            var gap = rows[row].Time - rows[row - 1].Time;
            first = gap == rows[first + 1].Time - rows[first].Time ? first : row - 1;
            if (row - first == EqualGapsThatShowAChange
                && (int)gap.TotalSeconds is > 0 and var seconds
                && (seconds <= ScadaRecord.Seconds || SlowSeconds.Contains(seconds))
                && seconds != changes.LastOrDefault().Seconds)
            {
                changes.Add((rows[first].Time, seconds));
            }
        }

        return changes.Count > 1 && changes.Exists(change => IsSlow(change.Seconds)) ? changes : [];
    }

    /// <summary>The commonest gap; ten minutes for a single row.</summary>
    public static long Usual(Dictionary<long, int> gaps) =>
        gaps.Count == 0 ? ScadaRecord.Seconds : gaps.MaxBy(gap => (gap.Value, -gap.Key)).Key;

    public static bool IsSlow(long gapSeconds) => gapSeconds > 1.1 * ScadaRecord.Seconds;
}
