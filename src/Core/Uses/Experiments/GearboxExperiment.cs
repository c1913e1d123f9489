using FarmTwin.Core.Numerics;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Experiments;

/// <summary>
/// A gearbox that is sound for one level of records, and then has each of these efficiencies for one.
/// </summary>
internal sealed record GearboxCase(string Name, ImmutableArray<double> Efficiencies);

/// <summary>How one detector fared in one case.</summary>
/// <param name="Delays">For each run, the faulty records up to the first alarm; null where none came.</param>
/// <param name="MedianDelay">Null if half of the runs or more had no alarm.</param>
/// <param name="EarlyRuns">Those with an alarm before the fault.</param>
internal sealed record DetectorScore(
    string Case, string Detector, ImmutableArray<int?> Delays, double? MedianDelay, int EarlyRuns);

internal sealed record GearboxReport(string Turbine, int Runs, int RecordsALevel, ImmutableArray<DetectorScore> Scores);

/// <summary>Shaheen's experiment (2017, section 4.4): how soon does the power curve show a gearbox's loss?</summary>
internal sealed record GearboxExperiment(
    ArtificialScada Scada, int RecordsALevel, ImmutableArray<GearboxCase> Cases, int Runs, int Seed)
{
    private const int CalibrationLevels = 4;

    /// <param name="progress">Is told the share that is done.</param>
    /// <returns>
    /// With the first run's records of each case: a training level, a sound one, and the faulty ones.
    /// </returns>
    public (GearboxReport Report, Dictionary<string, ScadaRecord[]> Records) Run(
        Action<double> progress, CancellationToken cancel)
    {
        var levels = CalibrationLevels + Runs * (2 + Cases.Sum(one => one.Efficiencies.Length));
        var done = 0;
        Readings[] Levels(Random random, params IEnumerable<double> efficiencies) =>
        [
            .. efficiencies.SelectMany(efficiency =>
            {
                progress((double)done++ / levels);
                return Scada.Level(RecordsALevel, efficiency, random, cancel);
            }),
        ];

        // Seeds of runs count up, and the calibration's lies below them all.
        var calibration = Seeded.Stream(Seed - 1);
        var detectors = GearboxDetectors.Calibrate(
            Levels(calibration, Enumerable.Repeat(1.0, CalibrationLevels)), RecordsALevel, calibration);
        var records = new Dictionary<string, ScadaRecord[]>();
        var trials = new List<(string Case, string Detector, List<int> Alarms)>();
        foreach (var random in Enumerable.Range(Seed, Runs).Select(Seeded.Stream))
        {
            var training = Levels(random, 1);
            var sound = Levels(random, 1);
            foreach (var (name, efficiencies) in Cases)
            {
                var faulty = Levels(random, efficiencies);
                trials.Add((name, "standardised", [.. detectors.Standardised(training, [.. sound, .. faulty])]));
                trials.Add((name, "published", [.. GearboxDetectors.Published(sound, faulty)]));
                records.TryAdd(name, ArtificialScada.InTime([.. training, .. sound, .. faulty]));
            }
        }

        var scores = trials.GroupBy(trial => (trial.Case, trial.Detector), trial => trial.Alarms)
            .Select(runs => Score(runs.Key.Case, runs.Key.Detector, [.. runs]));
        return (new(Scada.Design.Name, Runs, RecordsALevel, [.. scores]), records);
    }

    private DetectorScore Score(string name, string detector, List<List<int>> runs)
    {
        var delays = runs.ConvertAll(alarms =>
            alarms.Where(index => index >= RecordsALevel).Min(index => (int?)(index - RecordsALevel + 1)));
        var found = delays.Count(delay => delay is not null);
        return new(
            name,
            detector,
            [.. delays],
            2 * found > Runs ? delays.Select(delay => delay ?? double.MaxValue).Median() : null,
            runs.Count(alarms => alarms.Any(index => index < RecordsALevel)));
    }
}
