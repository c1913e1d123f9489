using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sites;

namespace FarmTwin.Core.Life;

/// <summary>
/// What shear and density do to the <see cref="WearRoots"/> of a turbine in production. They are taken to change a
/// derated turbine's loads in the same ratio as an unlimited one's.
/// </summary>
internal sealed class AirTable(LoadSurface surface)
{
    private readonly Vector256<float>[]?[] _byShear = new Vector256<float>[LoadNode.Shears.Length][];
    private Vector256<float>[]? _inThinAir;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Factors(in EvenGrid place, Air air)
    {
        var factors = Vector256<float>.One;
        if (air.DensityShare != 1)
        {
            var thinness = (float)((air.DensityShare - 1) * (1 / (LoadNode.ThinAirShare - 1)));
            factors = EvenGrid.Lerp(factors, place.Of(_inThinAir ??= Ratios(node => node.InThinAir)), thinness);
        }

        if (air.ShearExponent != Air.Design.ShearExponent)
        {
            var (below, above, fraction) = Bracket.Find(LoadNode.Shears.AsSpan(), air.ShearExponent);
            factors *= EvenGrid.Lerp(place.Of(AtShear(below)), place.Of(AtShear(above)), (float)fraction);
        }

        return factors;
    }

    private Vector256<float>[] AtShear(int index) => _byShear[index] ?? FillShear(index);

    /// <summary>Apart, since the closure would be made at every call.</summary>
    private Vector256<float>[] FillShear(int index) => _byShear[index] = Ratios(node => node.ByShear[index]);

    private Vector256<float>[] Ratios(Func<LoadNode, LoadPoint> changed) => EvenGrid.Fill(wind =>
    {
        // A rotor in a calm has no torque, and no air changes that.
        var usual = WearRoots.Of(surface.Between(wind, node => node.Unlimited));
        var ratios = WearRoots.Of(surface.Between(wind, changed)) / usual;
        return Vector256.ConditionalSelect(Vector256.Equals(usual, default), Vector256<float>.One, ratios);
    });
}
