namespace FarmTwin.Core.Monitoring.Thermal;

/// <summary>Days on which a turbine's generator is known to have been faulty, both ends included.</summary>
public sealed record FaultPeriod(string Turbine, DateOnly From, DateOnly To);

/// <summary>How the daily vote fares at one threshold.</summary>
public sealed record RocPoint
{
    public required double ThresholdK { get; init; }

    /// <summary>The share of faulty turbine-days on which the vote found a fault.</summary>
    public required double TruePositiveRate { get; init; }

    /// <summary>The share of all other turbine-days on which it did.</summary>
    public required double FalsePositiveRate { get; init; }

    /// <summary>The first faulty day found; null if none was.</summary>
    public required DateOnly? FirstDetection { get; init; }
}

/// <summary>The vote's receiver operating characteristic (Zhang and Lang 2020, section 5.6).</summary>
public sealed record RocReport
{
    private const int MostPoints = 200;

    public required int FaultyDays { get; init; }

    public required int NormalDays { get; init; }

    public required double AreaUnderCurve { get; init; }

    /// <summary>At the farm's present threshold.</summary>
    public required RocPoint Current { get; init; }

    /// <summary>The highest threshold at which the true positive rate most exceeds the false one.</summary>
    public required RocPoint Best { get; init; }

    /// <summary>By falling threshold, thinned to about 200 points.</summary>
    public required ImmutableArray<RocPoint> Curve { get; init; }

    internal static RocReport Of(
        IEnumerable<(string Turbine, ThermalVote Vote)> votes, IReadOnlyList<FaultPeriod> faults, double thresholdK)
    {
        var days = votes.ToLookup(
            day => faults.Any(f => f.Turbine == day.Turbine && f.From <= day.Vote.Day && day.Vote.Day <= f.To),
            day => (IndexK: day.Vote.MajorityIndexK(), day.Vote.Day));
        var faulty = days[true].Count();
        var normal = days[false].Count();
        if (faulty == 0 || normal == 0)
        {
            throw new InvalidInputException(
                $"Votes were held on {faulty} turbine-days inside the fault periods and {normal} outside; rates need "
                + "both. A vote takes 30 days of generator and ambient temperature on three turbines of one type.");
        }

        var current = new RocPoint
        {
            ThresholdK = thresholdK,
            TruePositiveRate = 0,
            FalsePositiveRate = 0,
            FirstDetection = null,
        };
        var levels = days
            .SelectMany(group => group, (group, day) => (Faulty: group.Key, day.IndexK, day.Day))
            .GroupBy(day => day.IndexK)
            .OrderByDescending(level => level.Key)
            .ToList();

        // Lower the threshold past one index at a time, stopping halfway to the next.
        List<RocPoint> curve = [current with { ThresholdK = levels[0].Key }];
        var found = 0;
        var falselyFound = 0;
        foreach (var (i, level) in levels.Index())
        {
            found += level.Count(day => day.Faulty);
            falselyFound += level.Count(day => !day.Faulty);
            curve.Add(new RocPoint
            {
                ThresholdK = i + 1 < levels.Count ? (level.Key + levels[i + 1].Key) / 2 : level.Key - 1,
                TruePositiveRate = (double)found / faulty,
                FalsePositiveRate = (double)falselyFound / normal,
                FirstDetection = level.Select(day => day.Faulty ? day.Day : (DateOnly?)null)
                    .Append(curve[^1].FirstDetection)
                    .Min(),
            });
            if (level.Key > thresholdK)
            {
                current = curve[^1] with { ThresholdK = thresholdK };
            }
        }

        var stride = curve.Count / MostPoints + 1;
        return new()
        {
            FaultyDays = faulty,
            NormalDays = normal,
            AreaUnderCurve = curve.Zip(curve.Skip(1), (a, b) =>
                (b.FalsePositiveRate - a.FalsePositiveRate) * (a.TruePositiveRate + b.TruePositiveRate) / 2).Sum(),
            Current = current,
            Best = curve.MaxBy(point => Math.Round(point.TruePositiveRate - point.FalsePositiveRate, 12))!,
            Curve = [.. curve.Where((_, i) => i % stride == 0 || i == curve.Count - 1)],
        };
    }
}
