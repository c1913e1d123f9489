using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>The turbulence over a rotor at one instant, in m/s. By default none.</summary>
internal struct Turbulence<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Of <see cref="BladeWind{T}.Mean"/>. The spare figure is the wind at the hub.</summary>
    public Harmonics<T> Mean;

    /// <summary>Of <see cref="BladeWind{T}.TipMs"/>.</summary>
    public Harmonics<T> Tip;

    /// <summary>At the hub, and averaged over the rotor.</summary>
    public Phasor<T> Lateral;

    public readonly T AtHub => Mean[0].Cos;

    public readonly T RotorAverage => Mean[0].Sin;

    public readonly T LateralAtHub => Lateral.Cos;

    public readonly T LateralAverage => Lateral.Sin;
}

/// <summary>A wind as harmonics in azimuth. The first holds a spare figure, and then the average.</summary>
[InlineArray(RotorCoherence.Harmonics)]
internal struct Harmonics<T>
    where T : unmanaged, ILanes<T>
{
    private Phasor<T> _first;

    /// <summary>
    /// Along blade 1 and the two that follow it. Harmonics that differ by three turn alike from one blade to the next,
    /// so they are summed first.
    /// </summary>
    public readonly (T First, T Second, T Third) AlongBlades(in AzimuthPowers<T> azimuth)
    {
        var shared = this[0].Sin + ((this[3] + this[6] * azimuth.Tail) * azimuth.Third).Cos;
        var forward = (this[1] + (this[4] + this[7] * azimuth.Tail) * azimuth.Third) * azimuth.First;
        var backward = (this[2] + this[5] * azimuth.Tail) * azimuth.Second;
        var along = forward.Cos + backward.Cos;
        var across = (backward.Sin - forward.Sin) * (Math.Sqrt(3) / 2);
        return (shared + along, shared - along * 0.5 + across, shared - along * 0.5 - across);
    }
}

/// <summary>
/// The multiples of blade 1's azimuth that turn <see cref="Harmonics{T}"/> into winds along the blades.
/// </summary>
internal readonly struct AzimuthPowers<T>
    where T : unmanaged, ILanes<T>
{
    /// <param name="tailShare">1, or 0 to leave out the harmonics that are not drawn.</param>
    public AzimuthPowers(in Phasor<T> azimuth, T tailShare)
    {
        First = azimuth;
        Second = azimuth * azimuth;
        Third = Second * azimuth;

        // Harmonics 8 to 19 excite the tower's second modes. To save drawing them, each repeats the one of 5, 6 and 7
        // that turns alike. By Kolmogorov's law the amplitude along a blade falls as n^(−4/3), here from n = 6 on.
        // The mixed signs keep the repeats from adding up to one sharp eddy.
        var sum = new Phasor<T>(0.295, default) + Third * (T)0.231;
        sum = new Phasor<T>(-0.397, default) + sum * Third;
        sum = new Phasor<T>(0.582, default) + sum * Third;
        Tail = (new Phasor<T>(1, default) + sum * Third * tailShare) * Third;
    }

    public Phasor<T> First { get; }

    public Phasor<T> Second { get; }

    public Phasor<T> Third { get; }

    /// <summary><see cref="Third"/>, with the harmonics beyond those that are drawn.</summary>
    public Phasor<T> Tail { get; }
}
