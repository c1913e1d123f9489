using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Fatigue;

/// <summary>
/// The stiffness model as a share of the blade's life per revolution, one over the cycles to the end of life at that
/// revolution's peak. Shares add, so damage is a sum over records in any order.
/// </summary>
internal static class StiffnessLife
{
    private const double LowestMomentKnm = 50;
    private const double NodesPerEFold = 4;
    private const int Nodes = 28;

    private static readonly double[] LogCycles =
    [
        .. Enumerable.Range(0, Nodes)
            .Select(node => LowestMomentKnm * Math.Exp(node / NodesPerEFold) * Units.Kilo)
            .Select(momentNm => StiffnessModel.Blade.CyclesToEndOfLife(momentNm / StiffnessModel.SectionModulusM3))
            .Select(cycles => Math.Log(cycles)),
    ];

    public static double UsedPerRevolution(double peakMomentKnm) =>
        Math.Exp(-Bracket.OnUnitGrid(Math.Log(peakMomentKnm / LowestMomentKnm) * NodesPerEFold, Nodes).Of(LogCycles));
}
