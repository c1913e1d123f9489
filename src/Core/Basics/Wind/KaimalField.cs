using System.Buffers;
using System.Numerics;
using FarmTwin.Core.Numerics;
using MathNet.Numerics.Random;

namespace FarmTwin.Core.Wind;

/// <summary>
/// Longitudinal turbulence over a rotor with IEC 61400-1's Kaimal spectrum and coherence. It repeats after its period,
/// over which the wind at the hub has mean 0 and standard deviation 1, as a SCADA record's deviation is meant.
/// </summary>
internal sealed class KaimalField<T>
    where T : unmanaged, ILanes<T>
{
    private const double LeastSampleRateHz = 5;

    /// <summary>8.1 Λ with Λ = 42 m, the standard's value for hubs above 60 m.</summary>
    private const double LengthScaleM = 8.1 * 42;

    private const int Harmonics = RotorCoherence.HighestHarmonic + 1;

    private readonly int _count;
    private readonly double _samplesPerSecond;

    // Two real series share each complex one: hub and rotor average, then each harmonic's cosine and sine amplitude.
    private readonly Phasor<T>[][] _series;
    private readonly T _scale;

    /// <param name="lanes">Each lane's mean wind and seed.</param>
    public KaimalField(double rotorRadiusM, double periodSeconds, params (double MeanMs, int Seed)[] lanes)
    {
        var count = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(8, periodSeconds * LeastSampleRateHz));
        _count = count;
        _samplesPerSecond = count / periodSeconds;
        _series = [.. Enumerable.Range(0, Harmonics).Select(_ => ArrayPool<Phasor<T>>.Shared.Rent(count))];

        // The mean and the highest line, which stand first, are 0.
        Array.ForEach(_series, series => series[0] = series[1] = default);
        var randoms = Array.ConvertAll(lanes, lane => Seeded.Stream(lane.Seed));
        var amplitudes = new T[Harmonics + 2];
        var shares = new T[2 * Harmonics];
        var drawn = new double[2 * Harmonics];
        var variance = default(T);

        // The lines go in the order in which they are stored, which the cache prefers.
        for (var place = 2; place < count; place += 2)
        {
            var line = LaneFourier.Place(place, count);
            for (var lane = 0; lane < T.Count; lane++)
            {
                SetAmplitudes(amplitudes, lane, line / periodSeconds / Math.Max(0.1, lanes[lane].MeanMs), rotorRadiusM);
                randoms[lane].NextDoubles(drawn);
                for (var i = 0; i < drawn.Length; i++)
                {
                    Lanes.Each(ref shares[i])[lane] = drawn[i];
                }
            }

            SetLine((place, LaneFourier.Place(count - line, count)), amplitudes, shares);
            variance += 2 * amplitudes[^1] * amplitudes[^1];
        }

        _scale = Lanes.Of<T>(lane => 1 / Math.Sqrt(variance[lane]));
        Array.ForEach(_series, series => LaneFourier.Synthesise(series.AsSpan(0, count)));
    }

    /// <summary>Returns its buffers to the pool for the next field, which saves a batch a tenth of its time.</summary>
    public void Release() => Array.ForEach(_series, series => ArrayPool<Phasor<T>>.Shared.Return(series));

    public void Sample(ref Turbulence<T> turbulence, double seconds, T stdMs)
    {
        var position = seconds * _samplesPerSecond;
        var below = (int)Math.Floor(position);
        var wrap = _count - 1;
        var after = stdMs * _scale * (position - below);
        var before = stdMs * _scale - after;
        for (var index = 0; index < _series.Length; index++)
        {
            var series = _series[index];
            turbulence[index] = series[below & wrap] * before + series[(below + 1) & wrap] * after;
        }
    }

    /// <summary>
    /// One line's amplitudes: of the rotor average apart from the hub, of each harmonic, of the rotor average in step
    /// with the hub, and of the hub.
    /// </summary>
    private static void SetAmplitudes(T[] amplitudes, int lane, double cyclesPerM, double rotorRadiusM)
    {
        var amplitude = Math.Pow(1 + 6 * cyclesPerM * LengthScaleM, -5.0 / 6);
        var decay = RotorCoherence.Locate(12 * double.Hypot(cyclesPerM, 0.12 / LengthScaleM) * rotorRadiusM);
        for (var harmonic = 0; harmonic <= RotorCoherence.HighestHarmonic; harmonic++)
        {
            Lanes.Each(ref amplitudes[harmonic])[lane] = amplitude * RotorCoherence.ApartFromHub(harmonic, decay);
        }

        Lanes.Each(ref amplitudes[^2])[lane] = amplitude * RotorCoherence.WithHub(decay);
        Lanes.Each(ref amplitudes[^1])[lane] = amplitude;
    }

    /// <summary>The angle that is this share of a turn.</summary>
    private static Phasor<T> Phase(T share)
    {
        // The series for sine and cosine is accurate only for small angles, so an eighth is doubled three times.
        var eighth = Phasor<T>.OfAcute((share - 0.5) * (Math.Tau / 8));
        var quarter = eighth * eighth;
        var half = quarter * quarter;
        return half * half;
    }

    /// <summary>Sets one line of two real series so that one inverse transform gives both.</summary>
    private static void Pack(Phasor<T>[] spectrum, (int Up, int Down) places, in Phasor<T> first, in Phasor<T> second)
    {
        spectrum[places.Up] = new(first.Cos - second.Sin, first.Sin + second.Cos);
        spectrum[places.Down] = new(first.Cos + second.Sin, second.Cos - first.Sin);
    }

    private void SetLine((int Up, int Down) places, T[] amplitudes, T[] shares)
    {
        var hub = Phase(shares[0]);
        var rotorAverage = hub * amplitudes[^2] + Phase(shares[1]) * amplitudes[0];
        Pack(_series[0], places, hub * amplitudes[^1], rotorAverage);
        for (var harmonic = 1; harmonic < _series.Length; harmonic++)
        {
            var first = Phase(shares[2 * harmonic]);
            var second = Phase(shares[2 * harmonic + 1]);
            Pack(_series[harmonic], places, first * amplitudes[harmonic], second * amplitudes[harmonic]);
        }
    }
}
