using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace FarmTwin.Core.Vibration;

/// <summary>One turn of one planet, averaged over the times that it passed the sensor.</summary>
internal sealed class PlanetAverage
{
    /// <summary>N of FM0 (Renewable Energy 103, 2017, eq. 28).</summary>
    public const int MeshHarmonics = 4;

    /// <summary>A planet is heard until the autocorrelation has fallen this far between its peaks.</summary>
    private const double HeardAbove = 0.05;

    private readonly int _teeth;

    private PlanetAverage(double[] samples, int teeth)
    {
        Samples = samples;
        _teeth = teeth;
        var spectrum = Array.ConvertAll(samples, value => new Complex(value, 0));
        Fourier.Forward(spectrum, FourierOptions.NoScaling);
        Lines = spectrum;
    }

    public double[] Samples { get; }

    /// <summary>Its Fourier transform: line n has n cycles in the planet's turn.</summary>
    public Complex[] Lines { get; }

    public double PeakToPeak => Samples.Max() - Samples.Min();

    /// <summary>The peak-to-peak over the sum of the mesh harmonics (eq. 28).</summary>
    public double Fm0 => PeakToPeak / MeshAmplitudes().Sum();

    /// <summary>
    /// Autocorrelation-based time-synchronous averaging. The energy of each tooth swells as a planet passes. Its
    /// autocorrelation is the window: it has the width and the shape of that swell, without a model of the gearbox.
    /// </summary>
    public static List<PlanetAverage> Of(MeshSignal signal)
    {
        var stage = signal.Stage;
        var energies = Enumerable.Range(0, signal.Teeth).Select(signal.Energy).ToArray();
        var passTeeth = (double)stage.Ring / stage.Planets;
        var window = Window(energies, passTeeth);
        var mean = energies.Average();
        var swell = energies.Select(
            (energy, tooth) => Complex.FromPolarCoordinates(energy - mean, Math.Tau * tooth / passTeeth));
        var firstPass = swell.Aggregate(Complex.Add).Phase / Math.Tau * passTeeth;
        return [.. Enumerable.Range(0, stage.Planets)
            .Select(planet => Average(signal, firstPass + planet * passTeeth, window))];
    }

    public double Amplitude(int order) => 2 * Lines[order].Magnitude / Lines.Length;

    public IEnumerable<double> MeshAmplitudes() =>
        Enumerable.Range(1, MeshHarmonics).Select(harmonic => Amplitude(harmonic * _teeth));

    /// <summary>The peak of their normalised cross-correlation, over every turn of one against the other.</summary>
    public double Similarity(PlanetAverage other)
    {
        Complex[] product = [.. Lines.Zip(other.Lines, (own, others) => own * Complex.Conjugate(others))];
        Fourier.Inverse(product, FourierOptions.NoScaling);
        return product.Max(value => value.Real) / Lines.Length
            / Math.Sqrt(Samples.Sum(value => value * value) * other.Samples.Sum(value => value * value));
    }

    /// <summary>The weight at each distance in teeth from a pass, out to half way to the next planet.</summary>
    private static double[] Window(double[] energies, double passTeeth)
    {
        var mean = energies.Average();
        double[] correlation =
        [
            .. Enumerable.Range(0, (int)(passTeeth / 2) + 2).Select(lag =>
                energies.Skip(lag).Zip(energies, (a, b) => (a - mean) * (b - mean)).Average()),
        ];

        // At no lag it holds the noise too. No weight is 0, so that no tooth is left without a sample.
        var top = correlation[1..].Max();
        var bottom = correlation.Min();
        return Array.ConvertAll(
            correlation, value => top > bottom ? Math.Clamp((value - bottom) / (top - bottom), HeardAbove, 1) : 1);
    }

    private static PlanetAverage Average(MeshSignal signal, double firstPass, double[] window)
    {
        var teeth = signal.Stage.Planet;
        var ring = signal.Stage.Ring;
        var sums = new double[teeth * MeshSignal.SamplesATooth];
        var weights = new double[teeth];
        for (var tooth = 0; tooth < signal.Teeth; tooth++)
        {
            var distance = (int)Math.Round(Math.Abs(Math.IEEERemainder(tooth - firstPass, ring)));
            var weight = distance < window.Length ? window[distance] : 0;
            weights[tooth % teeth] += weight;
            for (var i = 0; weight > 0 && i < MeshSignal.SamplesATooth; i++)
            {
                sums[tooth % teeth * MeshSignal.SamplesATooth + i] += weight * signal[tooth][i];
            }
        }

        if (weights.Contains(0))
        {
            throw new InvalidInputException(
                "some of the planet's teeth never mesh near the sensor. Record for longer.");
        }

        return new([.. sums.Select((sum, i) => sum / weights[i / MeshSignal.SamplesATooth])], teeth);
    }
}
