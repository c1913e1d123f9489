using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Anemometers;

/// <summary>For each interval of a day in which a turbine ran, its direction's sector plus 1; else 0.</summary>
internal sealed record SectorDay(byte[] Sectors);

/// <summary>A day's wind against that of most benchmarks, as a share: 0.05 is a twentieth more than usual.</summary>
/// <param name="Scatter">How far it would stray by chance, before the turbine's own experience of that.</param>
internal sealed record WindComparison(double Excess, double Scatter);

/// <summary>A turbine's winds of one day over their usual shares, so that all turbines' should be the same.</summary>
internal sealed class LevelledWinds
{
    // Between these winds wakes are all about as deep, and anemometers are linear.
    private const double FromMs = 4.5;
    private const double ToMs = 13;

    /// <summary>How far two anemometers' ratio strays from its usual one in an hour.</summary>
    private const double HourlyScatter = 0.04;

    /// <summary>And how far for a whole day, by the air's stability and the direction within the sector.</summary>
    private const double DailyScatter = 0.015;

    private const int LeastRecords = 3 * ScadaRecord.PerHour;

    private readonly SectorDay _day;
    private readonly BySector _shares;

    /// <summary>NaN where it did not run.</summary>
    private readonly double[] _windsMs = new double[ScadaRecord.PerDay];

    private readonly double[] _variances = new double[ScadaRecord.PerDay];
    private readonly double _knownError;

    /// <param name="knownError">The share by which its anemometer has been found to read high.</param>
    public LevelledWinds(SectorDay day, Func<int, double?> windMs, BySector shares, double knownError)
    {
        _day = day;
        _shares = shares;
        _knownError = knownError;
        for (var slot = 0; slot < _windsMs.Length; slot++)
        {
            var sector = day.Sectors[slot] - 1;
            _windsMs[slot] = sector < 0 ? double.NaN : windMs(slot) / shares.Means[sector] ?? double.NaN;
            _variances[slot] = sector < 0 ? 0 : shares.Variances[sector];
        }
    }

    /// <summary>Null unless enough benchmarks ran together with it.</summary>
    public WindComparison? Against(List<LevelledWinds> benchmarks)
    {
        var pairs = benchmarks.Select(Against).OfType<WindComparison>().ToList();
        var excesses = pairs.ConvertAll(pair => pair.Excess);
        return pairs.Count < Majority.LeastBenchmarks
            ? null
            : new(Majority.BorneOut(excesses), pairs.Average(pair => pair.Scatter));
    }

    /// <summary>Its shares after this day, held against the benchmarks' mean wind.</summary>
    public BySector Learn(List<LevelledWinds> benchmarks)
    {
        var sums = new (double OwnMs, double OthersMs, int Records)[BySector.Sectors];
        for (var slot = 0; slot < _windsMs.Length; slot++)
        {
            var sumMs = 0.0;
            var count = 0;
            foreach (var other in benchmarks)
            {
                sumMs += double.IsNaN(other._windsMs[slot]) ? 0 : other.SoundMs(slot);
                count += double.IsNaN(other._windsMs[slot]) ? 0 : 1;
            }

            if (Counts(_windsMs[slot], sumMs / count))
            {
                ref var sum = ref sums[_day.Sectors[slot] - 1];
                sum = (sum.OwnMs + _windsMs[slot], sum.OthersMs + sumMs / count, sum.Records + 1);
            }
        }

        return _shares.Learn(
            from one in sums.Index()
            where one.Item.Records > 0
            let share = _shares.Means[one.Index] * one.Item.OwnMs / one.Item.OthersMs
            select (one.Index, share, VarianceOver((double)one.Item.Records / ScadaRecord.PerHour)));
    }

    private static double VarianceOver(double hours) =>
        DailyScatter * DailyScatter + HourlyScatter * HourlyScatter / hours;

    /// <summary>By the mean of the two, since a choice by either would bias their ratio.</summary>
    private static bool Counts(double ownMs, double otherMs) => (ownMs + otherMs) / 2 is > FromMs and < ToMs;

    private double SoundMs(int slot) => _windsMs[slot] / (1 + _knownError);

    private WindComparison? Against(LevelledWinds other)
    {
        var ownMs = 0.0;
        var otherMs = 0.0;
        var weights = 0.0;
        var unknown = 0.0;
        var records = 0;
        for (var slot = 0; slot < _windsMs.Length; slot++)
        {
            if (Counts(_windsMs[slot], other._windsMs[slot]))
            {
                var variance = _variances[slot] + other._variances[slot];
                var weight = 1 / (VarianceOver(hours: 3) + variance);
                ownMs += weight * _windsMs[slot];
                otherMs += weight * other.SoundMs(slot);
                weights += weight;
                unknown += weight * variance;
                records++;
            }
        }

        // The wind turns through a few sectors in a day, so their errors partly cancel.
        var dayVariance = VarianceOver((double)records / ScadaRecord.PerHour) + unknown / weights / 2;
        return records < LeastRecords ? null : new(ownMs / otherMs - 1, Math.Sqrt(dayVariance));
    }
}
