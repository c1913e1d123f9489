using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Operation;

namespace FarmTwin.Core.Production;

/// <summary>
/// Sums records of free running by their bin of wind. Nearly all records are such, and a bin is then held against the
/// curve once, with the same result.
/// </summary>
internal sealed class FreeRunning
{
    private static readonly int Bins = BinnedCurve.BinOf(BookedRecord.MostWindMs) + 1;

    private readonly (int Records, double WindSumMs, double PowerSumKw)[] _bins = new (int, double, double)[Bins];
    private (LossSums Sums, Yardstick Yardstick)? _owner;

    /// <summary>What is added from now on is for these sums. Null ends it, and must come last.</summary>
    public void TurnTo((LossSums Sums, Yardstick Yardstick)? owner)
    {
        if (_owner is var (sums, yardstick))
        {
            if (ReferenceEquals(sums, owner?.Sums) && ReferenceEquals(yardstick, owner?.Yardstick))
            {
                return;
            }

            for (var bin = 0; bin < Bins; bin++)
            {
                var (records, windSumMs, powerSumKw) = _bins[bin];
                if (records > 0)
                {
                    sums.Judge(new(Activity.Running, bin, records, windSumMs, powerSumKw, StoodRecords: 0), yardstick);
                }
            }

            Array.Clear(_bins);
        }

        _owner = owner;
    }

    public void Add(double windMs, double powerKw)
    {
        ref var bin = ref _bins[BinnedCurve.BinOf(windMs)];
        bin.Records++;
        bin.WindSumMs += windMs;
        bin.PowerSumKw += powerKw;
    }
}
