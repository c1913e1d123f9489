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
    /// <summary>The tower feels the third and the sixth as thrust, and their neighbours as a nodding moment.</summary>
    public const int HighestHarmonic = 7;

    private const int Radii = 12;
    private const int Angles = 48;
    private const int Nodes = 48;
    private const double SmallestDecay = 0.01;
    private const double NodesPerEFold = 4;

    /// <summary>In radii: 13 points across the rotor, our assumption for a usual design wind field.</summary>
    private const double CellSize = 1.0 / 6;

    private static readonly double[] HubCoherences = Tabulate(IntegrateHub);

    /// <summary>For each decay, the coherence of two blades at each angle between them.</summary>
    private static readonly double[][] BladeCoherences = Tabulate<double[]>(decay =>
        [.. Enumerable.Range(0, Angles).Select(k => BetweenBlades(Math.Cos(Angle(k)), decay))]);

    private static readonly double[][] Amplitudes =
    [
        .. Enumerable.Range(0, HighestHarmonic + 1).Select(harmonic => BladeCoherences
            .Zip(HubCoherences, (blades, hub) => Share(harmonic, blades) - (harmonic == 0 ? hub * hub : 0))
            .Zip(Tabulate(Unresolved), (share, more) => share + (harmonic == 0 ? 1 : 2) * more)
            .Select(share => Math.Sqrt(Math.Max(0, share)))
            .ToArray()),
    ];

    /// <summary>Where a decay κR lies in the tables.</summary>
    public static Bracket Locate(double decay) =>
        Bracket.OnUnitGrid(Math.Log(decay / SmallestDecay) * NodesPerEFold, Nodes);

    /// <summary>A harmonic's amplitude that is unrelated to the hub's wind, over a point's.</summary>
    public static double ApartFromHub(int harmonic, Bracket decay) => decay.Of(Amplitudes[harmonic]);

    /// <summary>The cross-spectrum of the hub's wind and the rotor average, as a share of the point spectrum.</summary>
    public static double WithHub(Bracket decay) => decay.Of(HubCoherences);

    private static TValue[] Tabulate<TValue>(Func<double, TValue> ofDecay) =>
        [.. Enumerable.Range(0, Nodes).Select(node => ofDecay(SmallestDecay * Math.Exp(node / NodesPerEFold)))];

    /// <summary>
    /// Design loads are computed in wind fields on a grid, where an eddy smaller than a cell fills the cell. This is
    /// the share of the point spectrum that the rotor average gains by that: the sum of exp(−κd) over the grid less
    /// its integral, to within 6 %, over the rotor's area.
    /// </summary>
    private static double Unresolved(double decay) =>
        CellSize * CellSize * Math.Tanh(0.229 * decay * CellSize) / Math.PI;

    private static double IntegrateHub(double decay) =>
        Enumerable.Range(0, Radii).Sum(ring => Weight(ring) * Math.Exp(-decay * Radius(ring)));

    /// <summary>The spectrum of a harmonic's cosine or sine, as a share of the point spectrum.</summary>
    private static double Share(int harmonic, double[] betweenBlades) =>
        (harmonic == 0 ? 1 : 2)
            * betweenBlades.Select((coherence, k) => Math.Cos(harmonic * Angle(k)) * coherence).Average();

    private static double Angle(int k) => Math.PI * (k + 0.5) / Angles;

    private static double BetweenBlades(double cosAngle, double decay)
    {
        var sum = 0.0;
        for (var i = 0; i < Radii; i++)
        {
            for (var j = 0; j < Radii; j++)
            {
                var a = Radius(i);
                var b = Radius(j);
                sum += Weight(i) * Weight(j) * Math.Exp(-decay * Math.Sqrt(a * a + b * b - 2 * a * b * cosAngle));
            }
        }

        return sum;
    }

    private static double Radius(int ring) => (ring + 0.5) / Radii;

    private static double Weight(int ring) => 2 * Radius(ring) / Radii;
}
