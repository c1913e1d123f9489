using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Vibration;

/// <summary>
/// One recording's figures, of the planet with the highest FM0. Amplitudes are in the recording's unit.
/// </summary>
/// <param name="PlanetFm0">Of each planet, in the order in which they pass.</param>
/// <param name="MeshAmplitudes">Of the mesh frequency and its harmonics.</param>
internal sealed record VibrationFigures(
    string File,
    double Seconds,
    double CarrierRpm,
    double MeshHz,
    double Fm0,
    ImmutableArray<double> PlanetFm0,
    double PeakToPeak,
    ImmutableArray<double> MeshAmplitudes);

/// <summary>A recording of a planetary stage, analysed as in Renewable Energy 103 (2017), section 6.</summary>
internal sealed record VibrationAnalysis(VibrationFigures Figures, PlanetAverage Average)
{
    private const double LeastCarrierTurns = 3;

    /// <summary>Bounds the work, at some hours of a slow stage.</summary>
    private const double MostTeeth = 200_000;

    public static VibrationAnalysis Of(string name, VibrationSignal signal, PlanetaryStage stage)
    {
        var turns = signal.CarrierTurns[^1] - signal.CarrierTurns[0];
        var meshHz = signal.CarrierRpm / 60 * stage.Ring;
        var rateHz = signal.Values.Length / signal.DurationSeconds;
        static InvalidInputException Refusal(string complaint) =>
            new($"{complaint} Check the speed's unit (`speedScale`) and its `shaft`.");

        if (turns < LeastCarrierTurns || turns * stage.Ring > MostTeeth)
        {
            throw Refusal($"the carrier turns {turns:G3} times, and averaging takes {LeastCarrierTurns} to "
                + $"{MostTeeth / stage.Ring:F0}.");
        }

        if (rateHz < 2.5 * PlanetAverage.MeshHarmonics * meshHz)
        {
            throw Refusal($"at {rateHz:G4} Hz it cannot hold the harmonics of a mesh at {meshHz:G4} Hz.");
        }

        if (signal.Values.Min() == signal.Values.Max())
        {
            throw new InvalidInputException("the vibration channel never changes.");
        }

        var planets = PlanetAverage.Of(MeshSignal.Of(signal, stage));
        var worst = planets.MaxBy(planet => planet.Fm0)!;
        return new(
            new(
                name,
                signal.DurationSeconds.Places(3),
                signal.CarrierRpm.Trimmed(),
                meshHz.Trimmed(),
                worst.Fm0.Trimmed(),
                [.. planets.Select(planet => planet.Fm0.Trimmed())],
                worst.PeakToPeak.Trimmed(),
                [.. worst.MeshAmplitudes().Select(amplitude => amplitude.Trimmed())]),
            worst);
    }

    /// <summary>The mean similarity over all pairs, from 0 to 1; null for fewer than two.</summary>
    public static double? Homogeneity(IReadOnlyList<VibrationAnalysis> set) => set
        .SelectMany((one, index) => set.Take(index), (one, other) => (double?)one.Average.Similarity(other.Average))
        .Average();

    /// <summary>
    /// The probability of separation, from 0 where two sets overlap wholly to 1 where they are apart. It is
    /// (e^(1 − 2p) − 1) / (e − 1), where p is the share of pairs that are in the wrong order.
    /// </summary>
    public static double Separation(IReadOnlyCollection<double> first, IReadOnlyCollection<double> second)
    {
        static double ShareAbove(double a, double b)
        {
            if (a == b)
            {
                return 0.5;
            }

            return a > b ? 1 : 0;
        }

        var above = first.SelectMany(_ => second, ShareAbove).Average();
        return double.ExpM1(1 - 2 * Math.Min(above, 1 - above)) / double.ExpM1(1);
    }
}
