using System.Numerics;

namespace FarmTwin.Core.Numerics;

/// <summary>The radix-2 Fourier transform across lanes, which no library offers.</summary>
internal static class LaneFourier
{
    /// <summary>Where a line of the spectrum must stand for <see cref="Synthesise"/>: at its bits reversed.</summary>
    public static int Place(int line, int count)
    {
        var place = 0;
        for (var bit = 0; bit < BitOperations.Log2((uint)count); bit++)
        {
            place = place << 1 | (line >> bit & 1);
        }

        return place;
    }

    /// <summary>Turns a spectrum, whose length is a power of two, into its series, without scaling.</summary>
    public static void Synthesise<T>(Span<Phasor<T>> values)
        where T : unmanaged, ILanes<T>
    {
        for (var half = 1; half < values.Length; half *= 2)
        {
            var step = Phasor<T>.Of(Math.PI / half);
            for (var start = 0; start < values.Length; start += 2 * half)
            {
                Combine(values.Slice(start, half), values.Slice(start + half, half), step);
            }
        }
    }

    private static void Combine<T>(Span<Phasor<T>> even, Span<Phasor<T>> odd, in Phasor<T> step)
        where T : unmanaged, ILanes<T>
    {
        var twiddle = new Phasor<T>(1, 0);
        for (var k = 0; k < even.Length; k++)
        {
            var turned = odd[k] * twiddle;
            odd[k] = even[k] - turned;
            even[k] += turned;
            twiddle *= step;
        }
    }
}
