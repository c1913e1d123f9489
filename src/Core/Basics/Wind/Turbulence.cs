using System.Runtime.CompilerServices;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Wind;

/// <summary>The turbulence over a rotor at one instant, in m/s, as harmonics in azimuth. By default none.</summary>
[InlineArray(RotorCoherence.HighestHarmonic + 1)]
internal struct Turbulence<T>
    where T : unmanaged, ILanes<T>
{
    private Phasor<T> _first;

    public readonly T AtHub => this[0].Cos;

    public readonly T RotorAverage => this[0].Sin;

    /// <summary>
    /// Along the blade at this azimuth and the two that follow it. Harmonics that differ by three turn alike from one
    /// blade to the next, so they are summed first.
    /// </summary>
    public readonly (T First, T Second, T Third) AlongBlades(in Phasor<T> azimuth)
    {
        var second = azimuth * azimuth;
        var third = second * azimuth;
        var shared = RotorAverage + ((this[3] + this[6] * third) * third).Cos;
        var forward = (this[1] + (this[4] + this[7] * third) * third) * azimuth;
        var backward = (this[2] + this[5] * third) * second;
        var along = forward.Cos + backward.Cos;
        var across = (backward.Sin - forward.Sin) * (Math.Sqrt(3) / 2);
        return (shared + along, shared - along * 0.5 + across, shared - along * 0.5 - across);
    }
}
