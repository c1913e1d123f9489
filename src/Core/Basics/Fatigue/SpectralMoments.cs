using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Fatigue;

/// <summary>
/// The moments ∫ fⁿ S(f) df of a load's spectrum, with f in hertz, and the damage that they imply for a stationary
/// Gaussian load. Each estimate is Miner's sum of ranges, Σ n sᵐ, for one second.
/// </summary>
internal readonly record struct SpectralMoments(double M0, double M1, double M2, double M4)
{
    public const int LeastSamples = 256;

    private const int LongestSegment = 1 << 14;

    /// <summary>
    /// By Welch's method, with Hann windows that overlap by half. The mean is the whole series', so that slow changes
    /// stay in the spectrum, and the area is its variance.
    /// </summary>
    public static SpectralMoments Of(double[] loads, double stepSeconds)
    {
        var length = Math.Min(LongestSegment, 1 << BitOperations.Log2((uint)loads.Length / 4));
        var mean = loads.Mean();
        var window = Window.HannPeriodic(length);
        var spectrum = new double[length / 2];
        var segment = new Complex[length];
        for (var start = 0; start + length <= loads.Length; start += length / 2)
        {
            for (var i = 0; i < length; i++)
            {
                segment[i] = (loads[start + i] - mean) * window[i];
            }

            Fourier.Forward(segment);
            for (var line = 0; line < spectrum.Length; line++)
            {
                // The spectrum is one-sided, so each line but the first also stands for its negative frequency.
                spectrum[line] += (line == 0 ? 1 : 2) * segment[line].MagnitudeSquared();
            }
        }

        var scale = spectrum.Sum() is > 0 and var area ? loads.PopulationVariance() / area : 0;
        double Moment(int order) =>
            scale * spectrum.Select((power, line) => power * Math.Pow(line / (length * stepSeconds), order)).Sum();
        return new(Moment(0), Moment(1), Moment(2), Moment(4));
    }

    /// <summary>Rayleigh amplitudes at the rate of upward crossings: an upper bound on rainflow damage.</summary>
    public double NarrowBand(double slope) => M2 > 0
        ? Math.Sqrt(M2 / M0) * Math.Pow(2 * Math.Sqrt(2 * M0), slope) * SpecialFunctions.Gamma(1 + slope / 2)
        : 0;

    /// <summary>Dirlik's mix of an exponential and two Rayleigh densities, at the rate of peaks.</summary>
    public double Dirlik(double slope)
    {
        var irregularity = M2 / Math.Sqrt(M0 * M4);
        if (double.IsNaN(irregularity) || irregularity >= 0.999)
        {
            // A constant load or a single frequency, for which Dirlik's coefficients are 0 / 0.
            return NarrowBand(slope);
        }

        var meanFrequency = M1 / M0 * Math.Sqrt(M2 / M4);
        var d1 = Math.Max(0, 2 * (meanFrequency - irregularity * irregularity) / (1 + irregularity * irregularity));
        var rest = 1 - irregularity - d1 + d1 * d1;
        var r = (irregularity - meanFrequency - d1 * d1) / rest;
        var d2 = rest / (1 - r);
        var d3 = 1 - d1 - d2;

        // Dirlik's Q = 1.25 (γ − D₃ − D₂ R) / D₁, which the lines above reduce to this.
        var q = 1.25 * d1;
        var exponential = d1 * Math.Pow(q, slope) * SpecialFunctions.Gamma(1 + slope);
        var rayleigh = Math.Pow(2, slope / 2) * SpecialFunctions.Gamma(1 + slope / 2)
            * (d2 * Math.Pow(Math.Abs(r), slope) + d3);
        return Math.Sqrt(M4 / M2) * Math.Pow(2 * Math.Sqrt(M0), slope) * (exponential + rayleigh);
    }
}
