using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>The wind at one instant, apart from turbulence: a row of OpenFAST's uniform wind files.</summary>
/// <param name="SpeedMs">Horizontal, at hub height.</param>
/// <param name="DirectionRad">Clockwise from where the nacelle first points.</param>
/// <param name="HorizontalShear">The linear change over the rotor's diameter, as a share of the speed.</param>
/// <param name="VerticalShear">The same upwards, beside the power law.</param>
/// <param name="GustMs">Added everywhere, without shear.</param>
internal readonly record struct FreeWind<T>(
    T SpeedMs,
    T ShearExponent,
    T DirectionRad = default,
    T VerticalMs = default,
    T HorizontalShear = default,
    T VerticalShear = default,
    T GustMs = default)
    where T : unmanaged, ILanes<T>
{
    public static FreeWind<T> Lerp(in FreeWind<T> from, in FreeWind<T> to, T fraction) => new(
        Lanes.Lerp(from.SpeedMs, to.SpeedMs, fraction),
        Lanes.Lerp(from.ShearExponent, to.ShearExponent, fraction),
        Lanes.Lerp(from.DirectionRad, to.DirectionRad, fraction),
        Lanes.Lerp(from.VerticalMs, to.VerticalMs, fraction),
        Lanes.Lerp(from.HorizontalShear, to.HorizontalShear, fraction),
        Lanes.Lerp(from.VerticalShear, to.VerticalShear, fraction),
        Lanes.Lerp(from.GustMs, to.GustMs, fraction));
}
