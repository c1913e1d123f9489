using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loads;

/// <summary>The load points of one wind condition.</summary>
/// <param name="BySpeed">Derated by rotor speed, in order of rising power.</param>
/// <param name="ByPitch">Derated by pitch, in order of rising power.</param>
internal sealed record LoadNode(
    double WindMs,
    double ReferenceIntensity,
    LoadPoint Unlimited,
    LoadPoint Parked,
    ImmutableArray<LoadPoint> BySpeed,
    ImmutableArray<LoadPoint> ByPitch)
{
    /// <summary>
    /// The loads while the mean power is a share of the unlimited one; below the lowest cap, that cap's.
    /// </summary>
    public LoadPoint Delivering(double outputShare, DeratingMode mode)
    {
        var powerKw = outputShare * Unlimited.PowerKw;
        var above = Unlimited;
        var derated = mode == DeratingMode.RotorSpeed ? BySpeed : ByPitch;
        for (var i = derated.Length - 1; i >= 0 && powerKw < above.PowerKw; i--)
        {
            var below = derated[i];
            if (below.PowerKw <= powerKw)
            {
                return LoadPoint.Lerp(below, above, (powerKw - below.PowerKw) / (above.PowerKw - below.PowerKw));
            }

            above = below;
        }

        return above;
    }
}

/// <summary>
/// The dynamic turbine's ten-minute loads over wind, turbulence, power and derating mode, so that a SCADA record
/// costs one interpolation. Beyond the grid the nearest edge holds.
/// </summary>
internal sealed class LoadSurface
{
    private static readonly Lazy<LoadSurface> Shipped = new(ReadShipped);

    private readonly double[] _winds;
    private readonly double[] _intensities;

    /// <param name="nodes">A full grid, by rising wind and within it by rising turbulence.</param>
    public LoadSurface(ImmutableArray<LoadNode> nodes)
    {
        Nodes = nodes;
        _winds = [.. nodes.Select(node => node.WindMs).Distinct()];
        _intensities = [.. nodes.Select(node => node.ReferenceIntensity).Distinct()];
    }

    /// <summary>The NREL 5 MW's, as <c>farmtwin load-surface</c> writes it.</summary>
    public static LoadSurface Reference => Shipped.Value;

    public ImmutableArray<LoadNode> Nodes { get; }

    /// <param name="outputShare">The mean power as a share of what the wind offers; 0 is parked.</param>
    public LoadPoint At(WindCondition wind, double outputShare, DeratingMode mode)
    {
        var speed = Bracket.Find(_winds, wind.MeanMs);
        var intensity = Bracket.Find(_intensities, wind.ReferenceIntensity);

        LoadPoint Corner(int row, int column)
        {
            var node = Nodes[row * _intensities.Length + column];
            return outputShare > 0 ? node.Delivering(outputShare, mode) : node.Parked;
        }

        LoadPoint Row(int row) =>
            LoadPoint.Lerp(Corner(row, intensity.Below), Corner(row, intensity.Above), intensity.Fraction);

        return LoadPoint.Lerp(Row(speed.Below), Row(speed.Above), speed.Fraction);
    }

    private static LoadSurface ReadShipped()
    {
        using var stream = typeof(LoadSurface).Assembly.GetManifestResourceStream("nrel-5mw-load-surface.csv")!;
        using var reader = new StreamReader(stream);
        return LoadSurfaceText.Parse(reader.ReadToEnd());
    }
}
