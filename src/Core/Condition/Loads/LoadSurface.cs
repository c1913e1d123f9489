using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Loads;

/// <summary>
/// The dynamic turbine's ten-minute loads over wind, turbulence, power and derating mode, so that a SCADA record
/// costs one interpolation. Beyond the grid the nearest edge holds.
/// </summary>
internal sealed class LoadSurface
{
    private static readonly Lazy<LoadSurface> Shipped = new(ReadShipped);

    private readonly double[] _winds;
    private readonly double[] _intensities;

    /// <param name="rows">By rising wind, all with the same levels of turbulence.</param>
    public LoadSurface(ImmutableArray<LoadRow> rows)
    {
        Rows = rows;
        _winds = [.. rows.Select(row => row.WindMs)];
        _intensities = [.. rows[0].Nodes.Select(node => node.ReferenceIntensity)];
    }

    /// <summary>The NREL 5 MW's, as <c>farmtwin load-surface</c> writes it.</summary>
    public static LoadSurface Reference => Shipped.Value;

    public ImmutableArray<LoadRow> Rows { get; }

    /// <param name="outputShare">The mean power as a share of what the wind offers; 0 is parked.</param>
    public LoadPoint At(WindCondition wind, double outputShare, DeratingMode mode) =>
        Between(wind, node => outputShare > 0 ? node.Delivering(outputShare, mode) : node.Parked);

    /// <summary>The point that each node has for some purpose, interpolated to a wind.</summary>
    public LoadPoint Between(WindCondition wind, Func<LoadNode, LoadPoint> pick)
    {
        var speed = Bracket.Find(_winds, wind.MeanMs);
        var intensity = Bracket.Find(_intensities, wind.ReferenceIntensity);
        LoadPoint Along(LoadRow row) =>
            LoadPoint.Lerp(pick(row.Nodes[intensity.Below]), pick(row.Nodes[intensity.Above]), intensity.Fraction);

        return LoadPoint.Lerp(Along(Rows[speed.Below]), Along(Rows[speed.Above]), speed.Fraction);
    }

    public LoadPoint Of(Transient transient, double windMs)
    {
        var (below, above, fraction) = Bracket.Find(_winds, windMs);
        return LoadPoint.Lerp(Rows[below].Transients[(int)transient], Rows[above].Transients[(int)transient], fraction);
    }

    private static LoadSurface ReadShipped()
    {
        using var stream = typeof(LoadSurface).Assembly.GetManifestResourceStream("nrel-5mw-load-surface.csv")!;
        using var reader = new StreamReader(stream);
        return LoadSurfaceText.Parse(reader.ReadToEnd());
    }
}
