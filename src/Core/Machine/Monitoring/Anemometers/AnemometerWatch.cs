using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Anemometers;

/// <summary>A day's power over its own curve, as the share by which the wind must read high to explain that.</summary>
internal sealed record ImpliedError(double Share, double Scatter);

/// <summary>The evidence that an anemometer has begun to read wrongly in one direction.</summary>
/// <param name="Wind">From its reading against the benchmarks'.</param>
/// <param name="Power">Since the onset of that, from a power that has not followed the reading.</param>
/// <param name="Error">The reading's mean excess since then.</param>
internal readonly record struct Drift(Cusum Wind, double Power, WeightedMean Error);

/// <summary>
/// Finds an anemometer that has moved. A turbine's wind can really change against its neighbours', as when one upwind
/// stops, but then its power follows. So both must show it: the reading has moved, and the power has not.
/// </summary>
internal sealed record AnemometerWatch
{
    public const double EnoughEvidence = 5;

    /// <summary>The error that the test is tuned to. It looks like a power loss of about an eighth.</summary>
    private const double ErrorShare = 0.05;

    private const double EnoughFromPower = 3;
    private const double MostEvidenceADay = EnoughEvidence / 2;
    private const double LeastScatter = 0.006;
    private const int MemoryDays = 60;

    /// <summary>Until then, too few directions have been seen.</summary>
    private const int TrainingDays = 20;

    /// <summary>What it usually reads over its benchmarks' wind.</summary>
    public BySector Shares { get; init; } = BySector.From(mean: 1, scatter: 0.08);

    /// <summary>The variance of its days over the one expected, starting as if ten had shown just that.</summary>
    public WeightedMean VarianceFactor { get; init; } = new(Mean: 1, Precision: 10);

    public int LearnedDays { get; init; }

    public Drift High { get; init; }

    public Drift Low { get; init; }

    public Alarm? Alarm { get; init; }

    /// <summary>While the alarm is open, the mean error since its onset.</summary>
    public WeightedMean Error { get; init; }

    /// <summary>While the alarm is open, the evidence that the reading is right again.</summary>
    public Cusum Recovery { get; init; }

    /// <summary>The last judged day's wind, with the scatter that this turbine has shown.</summary>
    public WindComparison? Latest { get; init; }

    public DateOnly? JudgedOn { get; init; }

    /// <summary>The share by which its wind is taken to read high; 0 without an alarm.</summary>
    public double KnownError() => Alarm is null ? 0 : Error.Mean;

    public double Evidence() => Alarm is null ? Math.Max(EvidenceOf(High), EvidenceOf(Low)) : Recovery.Evidence;

    /// <summary>While it may, nobody knows whether to correct the wind.</summary>
    public bool MayBeRightAgain() => Alarm is not null && Recovery.Evidence > 0;

    /// <summary>Whether the reading may have moved, so that nothing should be learned from it.</summary>
    public bool IsInDoubt() => Alarm is not null || Suspects(High) || Suspects(Low);

    /// <summary>The next state. An alarm that clears comes back once more, with its time of clearing.</summary>
    /// <param name="implied">Null on a day whose power says nothing.</param>
    public AnemometerWatch Observe(
        DateOnly day, LevelledWinds own, List<LevelledWinds> benchmarks, ImpliedError? implied)
    {
        if (own.Against(benchmarks) is not { } seen)
        {
            return this;
        }

        if (LearnedDays < TrainingDays)
        {
            return Learn(own, benchmarks, seen);
        }

        var wind = seen with { Scatter = Math.Max(LeastScatter, seen.Scatter * Math.Sqrt(VarianceFactor.Mean)) };
        var judged = this with { Latest = wind, JudgedOn = day };
        if (Alarm is not null)
        {
            return judged.InAlarm(day, wind);
        }

        var next = judged with
        {
            High = Next(High, ErrorShare, day, wind, implied),
            Low = Next(Low, -ErrorShare, day, wind, implied),
        };
        var drift = EvidenceOf(next.High) > EvidenceOf(next.Low) ? next.High : next.Low;
        if (EvidenceOf(drift) > EnoughEvidence)
        {
            return next.Raised(day, drift);
        }

        return next.IsInDoubt() ? next : next.Learn(own, benchmarks, seen);
    }

    /// <summary>A change that the power has followed is real, and becomes the usual wind.</summary>
    private static bool Suspects(Drift drift) => drift.Wind.Evidence > EnoughEvidence / 4 && drift.Power >= 0;

    /// <summary>The weaker of its two signs.</summary>
    private static double EvidenceOf(Drift drift) =>
        Math.Clamp(drift.Power * EnoughEvidence / EnoughFromPower, 0, drift.Wind.Evidence);

    private static double Bounded(double evidence) => Math.Clamp(evidence, -MostEvidenceADay, MostEvidenceADay);

    private static Drift Next(Drift drift, double error, DateOnly day, WindComparison wind, ImpliedError? implied)
    {
        var byWind = Bounded(Cusum.LogLikelihoodRatio(wind.Excess, error, wind.Scatter));
        var byPower = implied is null ? 0 : Bounded(Cusum.LogLikelihoodRatio(implied.Share, error, implied.Scatter));
        var cusum = drift.Wind.Observe(Math.Min(byWind, 2 * EnoughEvidence - drift.Wind.Evidence), day.Start());
        return cusum.Evidence > 0
            ? new(cusum, Math.Max(-EnoughFromPower, drift.Power + byPower), drift.Error.With(wind.Excess, wind.Scatter))
            : default;
    }

    private static Alarm Described(Alarm alarm, WeightedMean error) => alarm with
    {
        WindErrorPercent = (100 * error.Mean).Places(1),
        Evidence = $"the wind reads {Math.Abs(100 * error.Mean):F0} % {(error.Mean > 0 ? "higher" : "lower")} than it "
            + "used to against most benchmark turbines, and the power has not followed; damage and losses go by the "
            + "corrected wind",
    };

    private AnemometerWatch Raised(DateOnly day, Drift drift) => this with
    {
        High = default,
        Low = default,
        Error = drift.Error,
        Alarm = Described(
            new()
            {
                Kind = AlarmKind.Anemometer,
                RaisedAt = day.AddDays(1).Start(),
                OnsetAt = drift.Wind.Onset!.Value,
                Evidence = "",
            },
            drift.Error),
    };

    private AnemometerWatch InAlarm(DateOnly day, WindComparison wind)
    {
        // It is held against half its error, so that one near the limit of detection does not flap.
        var forError = Cusum.LogLikelihoodRatio(wind.Excess, Error.Mean / 2, wind.Scatter);
        var recovery = Recovery.Observe(Bounded(-forError), day.Start());
        if (recovery.Evidence > EnoughEvidence)
        {
            return this with { Recovery = default, Alarm = Alarm! with { ClearedAt = day.AddDays(1).Start() } };
        }

        var error = recovery.Evidence > 0 ? Error : Error.With(wind.Excess, wind.Scatter);
        return this with { Recovery = recovery, Error = error, Alarm = Described(Alarm!, error) };
    }

    private AnemometerWatch Learn(LevelledWinds own, List<LevelledWinds> benchmarks, WindComparison seen)
    {
        var surprise = Math.Min(Math.Pow(seen.Excess / seen.Scatter, 2), 9 * VarianceFactor.Mean);
        return this with
        {
            Shares = own.Learn(benchmarks),
            VarianceFactor = VarianceFactor.Faded(1 - 1.0 / MemoryDays).With(surprise, deviation: 1),
            LearnedDays = LearnedDays + 1,
        };
    }
}
