using System.Runtime.InteropServices;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Operation;

/// <summary>What one cause has taken. Time is in records, and energy in sums of their kilowatts.</summary>
internal readonly record struct CauseSums(double Records, double LostKw);

/// <summary>
/// What some records made and lost. Every figure is a plain sum, so periods and turbines add up. Time is in records,
/// and energy in sums of their kilowatts.
/// </summary>
internal sealed class LossSums
{
    /// <summary>How many records the time would hold if none were missing.</summary>
    public double Intervals { get; set; }

    public double MadeKw { get; set; }

    /// <summary>What the records with a power would have made at the rating; NaN without one.</summary>
    public double RatedKw { get; set; }

    /// <summary>Those with a power and a wind.</summary>
    public int JudgedRecords { get; set; }

    public int BorrowedRecords { get; set; }

    public double WindSumMs { get; set; }

    public double StoppedRecords { get; set; }

    public int CurtailedRecords { get; set; }

    /// <summary>Null, as the next is, until a record has been held against a curve.</summary>
    public double? StopsKw { get; set; }

    public double? CurtailedKw { get; set; }

    /// <summary>Null until one has been held against a trained curve.</summary>
    public double? UnderKw { get; set; }

    public Dictionary<StopCategory, CauseSums> Causes { get; init; } = [];

    public static LossSums Of(IEnumerable<LossSums> parts)
    {
        static double? Sum(double? a, double? b) => a is null ? b : a + (b ?? 0);
        var all = new LossSums();
        foreach (var part in parts)
        {
            all.Intervals += part.Intervals;
            all.MadeKw += part.MadeKw;
            all.RatedKw += part.RatedKw;
            all.JudgedRecords += part.JudgedRecords;
            all.BorrowedRecords += part.BorrowedRecords;
            all.WindSumMs += part.WindSumMs;
            all.StoppedRecords += part.StoppedRecords;
            all.CurtailedRecords += part.CurtailedRecords;
            all.StopsKw = Sum(all.StopsKw, part.StopsKw);
            all.CurtailedKw = Sum(all.CurtailedKw, part.CurtailedKw);
            all.UnderKw = Sum(all.UnderKw, part.UnderKw);
            foreach (var (category, (records, lostKw)) in part.Causes)
            {
                all.AddToCause(category, records, lostKw);
            }
        }

        return all;
    }

    /// <summary>Takes records with a wind. The time of a logged cause is the log's, and is added apart.</summary>
    public void Judge(in AccountEntry entry, Yardstick yardstick, StopCategory cause = StopCategory.Unexplained)
    {
        JudgedRecords += entry.Records;
        WindSumMs += entry.WindSumMs;
        if (yardstick.Curve is not null)
        {
            StopsKw ??= 0;
            CurtailedKw ??= 0;
            UnderKw ??= yardstick.IsTrained ? 0 : null;
        }

        var lostKw = yardstick.ShortfallKw(entry) ?? 0;
        var isLogged = cause != StopCategory.Unexplained;
        if (entry.Activity == Activity.Running)
        {
            UnderKw += lostKw;
        }
        else if (entry.Activity == Activity.Curtailed && Yardstick.IsWorking(entry.Bin))
        {
            CurtailedRecords += entry.Records;
            CurtailedKw += lostKw;
            AddToCause(StopCategory.PartialPerformance, isLogged ? 0 : entry.Records, lostKw);
        }
        else if (Yardstick.IsWorking(entry.Bin))
        {
            StoppedRecords += entry.StoodRecords;
            StopsKw += lostKw;
            AddToCause(cause, isLogged ? 0 : entry.StoodRecords, lostKw);
        }
    }

    public void AddToCause(StopCategory category, double records, double lostKw)
    {
        ref var sums = ref CollectionsMarshal.GetValueRefOrAddDefault(Causes, category, out _);
        sums = new(sums.Records + records, sums.LostKw + lostKw);
    }
}
