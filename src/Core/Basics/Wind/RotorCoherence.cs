using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>One harmonic of <see cref="BladeWind{T}"/> at one frequency, as amplitudes over those of a point.</summary>
/// <param name="Mean">The part of the mean that is unrelated to the hub's wind.</param>
/// <param name="TipWithMean">The part of the tip's extra wind that is in step with that.</param>
/// <param name="TipAlone">The part of it that is in step with neither.</param>
internal readonly record struct HarmonicShares<T>(T Mean, T TipWithMean, T TipAlone);

/// <summary>How the turbulence at one frequency divides among the azimuthal harmonics that a blade meets.</summary>
/// <remarks>
/// Two points d apart have coherence exp(−κd) (IEC 61400-1, annex B). Averaging along a blade and expanding in azimuth
/// leaves independent harmonics, whose shares of the point spectrum depend on κR alone. Harmonic 0 is the
/// rotor-averaged wind; a turning blade feels harmonic n at n times the rotor's frequency.
/// </remarks>
internal static class RotorCoherence
{
    /// <summary>From 0. The tower feels the third and the sixth as thrust, and their neighbours as nodding.</summary>
    public const int Harmonics = 8;

    private const int Angles = 48;
    private const int Nodes = 48;
    private const double SmallestDecay = 0.01;
    private const double NodesPerEFold = 4;

    private static readonly Node[] Table =
        [.. Enumerable.Range(0, Nodes).Select(node => NodeAt(SmallestDecay * Math.Exp(node / NodesPerEFold)))];

    /// <summary>Where a decay κR lies in the table.</summary>
    public static Bracket Locate(double decay) =>
        Bracket.OnUnitGrid(Math.Log(decay / SmallestDecay) * NodesPerEFold, Nodes);

    public static HarmonicShares<double> Shares(int harmonic, Bracket decay)
    {
        var below = Table[decay.Below].Shares[harmonic];
        var above = Table[decay.Above].Shares[harmonic];
        return new(
            double.Lerp(below.Mean, above.Mean, decay.Fraction),
            double.Lerp(below.TipWithMean, above.TipWithMean, decay.Fraction),
            double.Lerp(below.TipAlone, above.TipAlone, decay.Fraction));
    }

    /// <summary>The parts of harmonic 0 that are in step with the hub's wind.</summary>
    public static (double Mean, double Tip) WithHub(Bracket decay) => (
        double.Lerp(Table[decay.Below].MeanWithHub, Table[decay.Above].MeanWithHub, decay.Fraction),
        double.Lerp(Table[decay.Below].TipWithHub, Table[decay.Above].TipWithHub, decay.Fraction));

    /// <summary>Cholesky's factors of the cross-spectra of the hub's wind, the mean and the tip's extra wind.</summary>
    private static Node NodeAt(double decay)
    {
        double WithHub(ImmutableArray<double> weights) =>
            weights.Zip(BladeStations.Radii, (weight, radius) => weight * Math.Exp(-decay * radius)).Sum();

        var meanWithHub = WithHub(BladeStations.Mean);
        var tipWithHub = WithHub(BladeStations.Tip);
        var pairs = Enumerable.Range(0, Angles).Select(k => BetweenBlades(Math.Cos(Angle(k)), decay)).ToList();
        HarmonicShares<double> SharesOf(int harmonic)
        {
            double Spectrum(Func<BladePair, double> coherence, double ofHub) => harmonic == 0
                ? pairs.Average(coherence) - ofHub
                : 2 * pairs.Select((pair, k) => Math.Cos(harmonic * Angle(k)) * coherence(pair)).Average();

            var mean = Math.Sqrt(Math.Max(1e-18, Spectrum(pair => pair.Means, meanWithHub * meanWithHub)));
            var withMean = Spectrum(pair => pair.MeanAndTip, meanWithHub * tipWithHub) / mean;
            var alone = Spectrum(pair => pair.Tips, tipWithHub * tipWithHub) - withMean * withMean;
            return new(mean, withMean, Math.Sqrt(Math.Max(0, alone)));
        }

        return new(meanWithHub, tipWithHub, [.. Enumerable.Range(0, Harmonics).Select(SharesOf)]);
    }

    private static double Angle(int k) => Math.PI * (k + 0.5) / Angles;

    private static BladePair BetweenBlades(double cosAngle, double decay)
    {
        var sum = default(BladePair);
        for (var i = 0; i < BladeStations.Count; i++)
        {
            for (var j = 0; j < BladeStations.Count; j++)
            {
                var a = BladeStations.Radii[i];
                var b = BladeStations.Radii[j];
                var coherence = Math.Exp(-decay * Math.Sqrt(a * a + b * b - 2 * a * b * cosAngle));
                sum = new(
                    sum.Means + BladeStations.Mean[i] * BladeStations.Mean[j] * coherence,
                    sum.MeanAndTip + BladeStations.Mean[i] * BladeStations.Tip[j] * coherence,
                    sum.Tips + BladeStations.Tip[i] * BladeStations.Tip[j] * coherence);
            }
        }

        return sum;
    }

    private sealed record Node(double MeanWithHub, double TipWithHub, HarmonicShares<double>[] Shares);

    /// <summary>The coherences between the winds of two blades at some angle.</summary>
    private readonly record struct BladePair(double Means, double MeanAndTip, double Tips);
}
