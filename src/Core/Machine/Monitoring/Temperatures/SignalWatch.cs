using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Monitoring.Temperatures;

/// <summary>A temperature's day beside what its own past leads one to expect.</summary>
/// <param name="IsTrained">Whether that past is long enough to judge by.</param>
internal readonly record struct HeatResidual(double MeasuredC, Prediction Expected, bool IsTrained)
{
    public double ResidualK => MeasuredC - Expected.Value;
}

/// <summary>A temperature's last judged day, for a chart.</summary>
internal sealed record TemperatureDay(DateOnly Day, double MeasuredC, double ExpectedC);

/// <summary>What one temperature is held against on a day.</summary>
/// <param name="BenchmarksK">The same signal's residuals on the benchmark turbines that are not in alarm.</param>
/// <param name="SiblingsC">The mean of its siblings; null unless it has some, and all have a value.</param>
internal sealed record Yardsticks(HeatResidual Own, List<double> BenchmarksK, double? SiblingsC);

/// <summary>
/// One temperature of one turbine: its models, and the evidence that it runs hot. An excess is scored against a limit,
/// which is the higher of the farm's setting and a multiple of the signal's own scatter.
/// </summary>
internal sealed record SignalWatch
{
    public const int TrainingDays = 21;

    /// <summary>A day gives 1 at most, so an alarm takes three days.</summary>
    public const double EnoughEvidence = 2.5;

    /// <summary>The evidence of one such day.</summary>
    public const double SomeEvidence = 1;

    private const double MostEvidence = EnoughEvidence + 2;
    private const double MostAgainstADay = 0.5;

    /// <summary>A day whose excess is this share of the limit speaks neither for a fault nor against it.</summary>
    private const double NeutralScore = 0.75;

    private const double DeviationsFromBenchmarks = 3.5;
    private const double DeviationsFromSiblings = 5;

    // Its own past takes out less than benchmarks do, so a lone turbine needs more.
    private const double DeviationsAlone = 5;
    private const double LimitFactorAlone = 1.5;

    /// <summary>Lets a model without an ambient temperature follow the seasons, by about 0.3 K a day.</summary>
    private const double SeasonsVariance = 0.03;

    /// <summary>The quoted excess forgets a day in about four.</summary>
    private const double Forgetting = 0.75;

    private const int DaysThatShowTheScatter = 10;

    private const double DeadBelowK = 20;
    private const double LeastWarmthK = 3;

    // A model that went on learning would follow a slow fault, so it rests while a small excess persists.
    private const double CreepDays = 7;
    private const double MostCreep = 0.2;

    /// <summary>A signal that scatters more, as behind a fan that switches, wanders that far when sound.</summary>
    private const double SteadyVariance = 1.5;

    public OnlineRegression ByLoad { get; init; } = SignalModels.OfLoad;

    /// <summary>Null until it has had siblings.</summary>
    public OnlineRegression? BySiblings { get; init; }

    /// <summary>The variance of its residual around its benchmarks', with the number of days as precision.</summary>
    public WeightedMean AroundBenchmarks { get; init; }

    /// <summary>Against the benchmarks, or its own past without them.</summary>
    public Cusum Outward { get; init; }

    public Cusum AgainstSiblings { get; init; }

    /// <summary>Of the last days since the evidence began to build, by their load.</summary>
    public WeightedMean Excess { get; init; }

    /// <summary>Its score against the benchmarks over the last few weeks.</summary>
    public double Creep { get; init; }

    /// <summary>The largest leap with which the evidence began; 0 for none.</summary>
    public double LeapK { get; init; }

    /// <summary>How many benchmarks it was last held against.</summary>
    public int Benchmarks { get; init; }

    public TemperatureDay? Latest { get; init; }

    /// <summary>For how many working days it has been as cold as the air, and far colder than usual.</summary>
    public int ColdDays { get; init; }

    /// <summary>Null while its sensor works.</summary>
    public FlawedSensor? Flawed { get; init; }

    public Cusum Strongest() => Outward.Evidence >= AgainstSiblings.Evidence ? Outward : AgainstSiblings;

    public HeatResidual Residual(HeatConditions day, double measuredC) =>
        new(measuredC, ByLoad.Predict(day.Inputs, day.Noise), ByLoad.Count >= TrainingDays);

    /// <param name="mayLearn">False while its component is in alarm.</param>
    public SignalWatch Observe(
        DateOnly date, HeatConditions day, Yardsticks yardsticks, double leapK, double limitK, bool mayLearn)
    {
        if (!yardsticks.Own.IsTrained)
        {
            return mayLearn ? Learn(day, yardsticks) : this;
        }

        var (excessK, outward) = OutwardScore(yardsticks, limitK);
        var inward = SiblingScore(day, yardsticks, limitK);
        Cusum Next(Cusum cusum, double score)
        {
            var evidence = Math.Clamp(2 * (score - NeutralScore), -MostAgainstADay, SomeEvidence);
            return cusum.Observe(
                evidence < 0 ? evidence * day.Telling : Math.Min(evidence, MostEvidence - cusum.Evidence),
                date.Start());
        }

        var wasQuiet = Strongest().Evidence < SomeEvidence && mayLearn;
        var keptLeapK = Strongest().Evidence > 0 ? LeapK : 0;
        var measuredC = yardsticks.Own.MeasuredC;
        var next = this with
        {
            Outward = Next(Outward, outward),
            AgainstSiblings = inward is { } score ? Next(AgainstSiblings, score) : AgainstSiblings,
            Excess = Excess.Faded(wasQuiet ? 0 : Forgetting).With(excessK, 1 / Math.Sqrt(day.Telling)),
            LeapK = wasQuiet ? Math.Max(leapK, keptLeapK) : LeapK,
            Creep = yardsticks.BenchmarksK.Count >= Majority.LeastBenchmarks && AroundBenchmarks.Mean < SteadyVariance
                ? double.Lerp(Creep, Math.Clamp(outward, -1, 1), day.Telling / CreepDays)
                : 0,
            Benchmarks = yardsticks.BenchmarksK.Count,
            ColdDays = IsAsColdAsTheAir(day, yardsticks.Own) ? ColdDays + 1 : 0,
            Latest = new(date, measuredC, (measuredC - excessK).Places(2)),
        };
        var looksNormal = Math.Max(outward, inward ?? 0) < 1
            && next.Strongest().Evidence <= SomeEvidence
            && next.Creep < MostCreep
            && next.ColdDays == 0;
        return mayLearn && looksNormal ? next.Learn(day, yardsticks) : next;
    }

    /// <summary>A repair can leave a part much cooler, but not without any warmth of its own.</summary>
    private static bool IsAsColdAsTheAir(HeatConditions day, HeatResidual own) =>
        own.ResidualK < -DeadBelowK && own.MeasuredC < (day.AmbientC ?? 0) + LeastWarmthK;

    /// <summary>What most benchmarks share is the weather's. One that runs cold makes no other look hot.</summary>
    private (double ExcessK, double Score) OutwardScore(Yardsticks yardsticks, double limitK)
    {
        var (own, othersK, _) = yardsticks;
        var deviationK = OnlineRegression.Deviation(ByLoad.Variance, own.Expected.Spread);
        if (othersK.Count < Majority.LeastBenchmarks)
        {
            var aloneK = own.ResidualK - Math.Max(0, othersK.FirstOrDefault());
            return (aloneK, aloneK / Math.Max(LimitFactorAlone * limitK, DeviationsAlone * deviationK));
        }

        var excessK = Majority.Reached(othersK.ConvertAll(otherK => own.ResidualK - Math.Max(otherK, -deviationK)));
        var scatterK = AroundBenchmarks.Precision >= DaysThatShowTheScatter
            ? OnlineRegression.Deviation(AroundBenchmarks.Mean, own.Expected.Spread)
            : deviationK;
        return (excessK, excessK / Math.Max(limitK, DeviationsFromBenchmarks * scatterK));
    }

    /// <summary>Null without siblings to judge by.</summary>
    private double? SiblingScore(HeatConditions day, Yardsticks yardsticks, double limitK)
    {
        if (yardsticks.SiblingsC is not { } siblingsC || BySiblings is not { Count: >= TrainingDays } model)
        {
            return null;
        }

        var (gapK, spread) = model.Predict(SignalModels.SiblingInputsOf(day, siblingsC), day.Noise);
        var excessK = yardsticks.Own.MeasuredC - siblingsC - gapK;
        var deviationK = OnlineRegression.Deviation(model.Variance, spread);

        // Unless it is hotter than in its own past too, it is the siblings that have fallen.
        var hasRisen = yardsticks.Own.ResidualK >= excessK / 2;
        return hasRisen ? excessK / Math.Max(limitK, DeviationsFromSiblings * deviationK) : 0;
    }

    private SignalWatch Learn(HeatConditions day, Yardsticks yardsticks)
    {
        if (!day.IsLoadSure)
        {
            return this;
        }

        var (own, othersK, siblingsC) = yardsticks;
        var hasBenchmarks = othersK.Count >= Majority.LeastBenchmarks;
        var byLoad = day.AmbientC is null ? ByLoad.Loosened(SeasonsVariance) : ByLoad;
        var next = this with { ByLoad = byLoad.Learn(day.Inputs, day.Noise, own.MeasuredC) };
        if (hasBenchmarks && own.IsTrained)
        {
            var variance = Math.Pow(own.ResidualK - othersK.Median(), 2) / own.Expected.Spread;
            var robust = Math.Min(variance, 9 * Math.Max(1, AroundBenchmarks.Mean));
            next = next with { AroundBenchmarks = AroundBenchmarks.Faded(1 - 1 / Units.DaysPerYear).With(robust, 1) };
        }

        return siblingsC is not { } meanC ? next : next with
        {
            BySiblings = (BySiblings ?? SignalModels.OfSiblings)
                .Learn(SignalModels.SiblingInputsOf(day, meanC), day.Noise, own.MeasuredC - meanC),
        };
    }
}
