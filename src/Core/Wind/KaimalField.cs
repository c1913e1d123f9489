using System.Numerics;
using FarmTwin.Core.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace FarmTwin.Core.Wind;

/// <summary>
/// Longitudinal turbulence over a rotor with IEC 61400-1's Kaimal spectrum and coherence. It repeats after its period,
/// over which the wind at the hub has mean 0 and standard deviation 1, as a SCADA record's deviation is meant.
/// </summary>
internal sealed class KaimalField
{
    private const double LeastSampleRateHz = 5;

    /// <summary>8.1 Λ with Λ = 42 m, the standard's value for hubs above 60 m.</summary>
    private const double LengthScaleM = 8.1 * 42;

    private readonly double _samplesPerSecond;

    // Two real series share each complex one: hub and rotor average, then each harmonic's cosine and sine amplitude.
    private readonly Complex[][] _series;

    public KaimalField(double meanWindMs, double rotorRadiusM, double periodSeconds, int seed)
    {
        var count = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(8, periodSeconds * LeastSampleRateHz));
        _samplesPerSecond = count / periodSeconds;
        _series = [.. Enumerable.Range(0, RotorCoherence.HighestHarmonic + 1).Select(_ => new Complex[count])];

        var random = Seeded.Stream(seed);
        Complex Phase() => Complex.FromPolarCoordinates(1, Math.Tau * random.NextDouble());
        double Spectrum(int line) => Math.Pow(1 + 6 * line / periodSeconds * LengthScaleM / meanWindMs, -5.0 / 3);

        var variance = Enumerable.Range(1, count / 2 - 1).Sum(Spectrum);
        for (var line = 1; line < count / 2; line++)
        {
            var amplitude = Math.Sqrt(Spectrum(line) / variance / 2);
            var decayPerM = 12 * double.Hypot(line / periodSeconds / meanWindMs, 0.12 / LengthScaleM);
            var decay = RotorCoherence.Locate(decayPerM * rotorRadiusM);

            var hub = Phase();
            var withHub = RotorCoherence.WithHub(decay);
            var apartFromHub = Math.Sqrt(Math.Max(0, RotorCoherence.Share(0, decay) - withHub * withHub));
            SetLine(_series[0], line, amplitude * hub, amplitude * (withHub * hub + apartFromHub * Phase()));
            for (var harmonic = 1; harmonic < _series.Length; harmonic++)
            {
                var size = amplitude * Math.Sqrt(RotorCoherence.Share(harmonic, decay));
                SetLine(_series[harmonic], line, size * Phase(), size * Phase());
            }
        }

        foreach (var series in _series)
        {
            Fourier.Inverse(series, FourierOptions.NoScaling);
        }
    }

    public double AtHub(double seconds) => Sample(0, Locate(seconds)).Real;

    public double RotorAverage(double seconds) => Sample(0, Locate(seconds)).Imaginary;

    /// <summary>The turbulence along a blade whose azimuth is given as a unit complex number.</summary>
    public double AtBlade(double seconds, Complex azimuth)
    {
        var time = Locate(seconds);
        var sum = Sample(0, time).Imaginary;
        var turn = azimuth;
        for (var harmonic = 1; harmonic < _series.Length; harmonic++)
        {
            var amplitudes = Sample(harmonic, time);
            sum += amplitudes.Real * turn.Real + amplitudes.Imaginary * turn.Imaginary;
            turn *= azimuth;
        }

        return sum;
    }

    /// <summary>Sets one line of two real series so that one inverse transform gives both.</summary>
    private static void SetLine(Complex[] spectrum, int line, Complex first, Complex second)
    {
        spectrum[line] = first + Complex.ImaginaryOne * second;
        spectrum[^line] = Complex.Conjugate(first) + Complex.ImaginaryOne * Complex.Conjugate(second);
    }

    private Bracket Locate(double seconds)
    {
        var position = seconds * _samplesPerSecond;
        var below = (int)Math.Floor(position);
        var wrap = _series[0].Length - 1;
        return new(below & wrap, (below + 1) & wrap, position - below);
    }

    private Complex Sample(int index, Bracket time)
    {
        var series = _series[index];
        return series[time.Below] + (series[time.Above] - series[time.Below]) * time.Fraction;
    }
}
