using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>What a turbine does to the wind and to itself.</summary>
/// <param name="Thrust">The thrust coefficient.</param>
internal readonly record struct Response(double Thrust, Wear DamagePerYear);

/// <summary>
/// A load surface on an <see cref="EvenGrid"/>, holding just what damage and wakes need, since dispatch and studies
/// look it up a hundred million times. A level of output is filled when it is first needed; most records need two.
/// </summary>
internal sealed class ResponseTable
{
    /// <summary>Parked, then output shares of 5 %, 10 % and so on.</summary>
    private const int Levels = 21;

    private static readonly ConditionalWeakTable<LoadSurface, ResponseTable[]> Baselines = [];

    private readonly ConditionalWeakTable<ControllerSurface, ResponseTable> _controlled = [];
    private readonly Level?[] _levels = new Level[Levels];
    private readonly LoadSurface _surface;
    private readonly DeratingMode _mode;
    private readonly AirTable _air;
    private readonly ControllerSurface? _controller;

    private ResponseTable(LoadSurface surface, DeratingMode mode, AirTable air, ControllerSurface? controller)
    {
        _surface = surface;
        _mode = mode;
        _air = air;
        _controller = controller;
    }

    /// <param name="controller">Null for the baseline.</param>
    public static ResponseTable For(LoadSurface surface, DeratingMode mode, ControllerSurface? controller)
    {
        var baseline = Baselines.GetValue(surface, ForEachMode)[(int)mode];
        return controller is null
            ? baseline
            : baseline._controlled.GetValue(controller, _ => new(surface, mode, baseline._air, controller));
    }

    /// <summary>Straight from the surface.</summary>
    public LoadPoint Loads(WindCondition wind, double outputShare) =>
        _controller?.At(_surface, wind, outputShare, _mode) ?? _surface.At(wind, outputShare, _mode);

    public double PowerKw(WindCondition wind) => new EvenGrid(wind).Of(At(Levels - 1).PowersKw);

    /// <summary>The power's deviation over its mean, without a cap.</summary>
    public double PowerVariation(WindCondition wind) => new EvenGrid(wind).Of(At(Levels - 1).PowerVariations);

    /// <summary>Each damage rate is up to a constant of its own, which a design basis divides out.</summary>
    public Response At(WindCondition wind, double outputShare, Air air)
    {
        var place = new EvenGrid(wind);
        if (outputShare <= 0)
        {
            // A parked rotor is given no wake. Its drag is tiny, and the Gauss near wake is singular as thrust
            // vanishes.
            return new(0, WearRoots.Raised(place.Of(At(0).Roots)));
        }

        var level = Bracket.OnUnitGrid(Math.Max(1, outputShare * (Levels - 1)), Levels);
        var above = At(level.Above);
        var roots = place.Of(above.Roots);
        var thrust = place.Of(above.Thrusts);
        if (level.Fraction < 1)
        {
            var below = At(level.Below);
            roots = EvenGrid.Lerp(place.Of(below.Roots), roots, (float)level.Fraction);
            thrust = double.Lerp(place.Of(below.Thrusts), thrust, level.Fraction);
        }

        return new(thrust, WearRoots.Raised(roots * _air.Factors(place, air)));
    }

    private static ResponseTable[] ForEachMode(LoadSurface surface)
    {
        var air = new AirTable(surface);
        return Array.ConvertAll(Enum.GetValues<DeratingMode>(), mode => new ResponseTable(surface, mode, air, null));
    }

    /// <summary>Two threads may both fill a level, and then get equal ones.</summary>
    private Level At(int level) => _levels[level] ??= Fill(level / (Levels - 1.0));

    private Level Fill(double outputShare)
    {
        var points = EvenGrid.Fill(wind => Loads(wind, outputShare));
        return new(
            Array.ConvertAll(points, point => WearRoots.Of(point)),
            Array.ConvertAll(points, point => point.ThrustCoefficient),
            Array.ConvertAll(points, point => point.PowerKw),
            Array.ConvertAll(points, point => point.PowerStdKw / Math.Max(1, point.PowerKw)));
    }

    private sealed record Level(
        Vector256<float>[] Roots, double[] Thrusts, double[] PowersKw, double[] PowerVariations);
}
