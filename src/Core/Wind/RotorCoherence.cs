using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>How the turbulence at one frequency divides among the azimuthal harmonics that a blade meets.</summary>
/// <remarks>
/// Two points d apart have coherence exp(−κd) (IEC 61400-1, annex B). Averaging along a blade with area weights and
/// expanding in azimuth leaves independent harmonics, whose shares of the point spectrum depend on κR alone.
/// Harmonic 0 is the rotor-averaged wind; a turning blade feels harmonic n at n times the rotor's frequency.
/// </remarks>
internal static class RotorCoherence
{
    /// <summary>Beyond the fourth harmonic the blade's flap mode filters the wind out.</summary>
    public const int HighestHarmonic = 4;

    private const int Radii = 12;
    private const int Angles = 48;
    private const int Nodes = 48;
    private const double SmallestDecay = 0.01;
    private const double NodesPerEFold = 4;

    private static readonly double[][] Shares =
        [.. Enumerable.Range(0, HighestHarmonic + 1).Select(n => Tabulate(decay => IntegrateShare(n, decay)))];

    private static readonly double[] HubCoherences =
        Tabulate(decay => Enumerable.Range(0, Radii).Sum(i => Weight(i) * Math.Exp(-decay * Radius(i))));

    /// <summary>Where a decay κR lies in the tables.</summary>
    public static Bracket Locate(double decay) =>
        Bracket.OnUnitGrid(Math.Log(decay / SmallestDecay) * NodesPerEFold, Nodes);

    /// <summary>The spectrum of a harmonic's cosine or sine amplitude, as a share of the point spectrum.</summary>
    public static double Share(int harmonic, Bracket decay) => decay.Of(Shares[harmonic]);

    /// <summary>The cross-spectrum of the hub's wind and the rotor average, as a share of the point spectrum.</summary>
    public static double WithHub(Bracket decay) => decay.Of(HubCoherences);

    private static double[] Tabulate(Func<double, double> ofDecay) =>
        [.. Enumerable.Range(0, Nodes).Select(node => ofDecay(SmallestDecay * Math.Exp(node / NodesPerEFold)))];

    private static double IntegrateShare(int harmonic, double decay)
    {
        var sum = 0.0;
        for (var k = 0; k < Angles; k++)
        {
            var angle = Math.PI * (k + 0.5) / Angles;
            sum += Math.Cos(harmonic * angle) * BetweenBlades(Math.Cos(angle), decay) / Angles;
        }

        return Math.Max(0, harmonic == 0 ? sum : 2 * sum);
    }

    private static double BetweenBlades(double cosAngle, double decay)
    {
        var sum = 0.0;
        for (var i = 0; i < Radii; i++)
        {
            for (var j = 0; j < Radii; j++)
            {
                var (a, b) = (Radius(i), Radius(j));
                sum += Weight(i) * Weight(j) * Math.Exp(-decay * Math.Sqrt(a * a + b * b - 2 * a * b * cosAngle));
            }
        }

        return sum;
    }

    private static double Radius(int ring) => (ring + 0.5) / Radii;

    private static double Weight(int ring) => 2 * Radius(ring) / Radii;
}
