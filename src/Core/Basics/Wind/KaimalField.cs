using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using FarmTwin.Core.Numerics;
using MathNet.Numerics.Random;

namespace FarmTwin.Core.Wind;

/// <summary>
/// Longitudinal and lateral turbulence over a rotor with IEC 61400-1's Kaimal spectra and coherence. It repeats after
/// its period, over which the wind at the hub has mean 0 and standard deviation 1, as a SCADA record's is meant.
/// </summary>
internal sealed class KaimalField<T>
    where T : unmanaged, ILanes<T>
{
    private const double LeastSampleRateHz = 5;

    /// <summary>8.1 Λ with Λ = 42 m, the standard's value for hubs above 60 m.</summary>
    private const double LengthScaleM = 8.1 * 42;

    /// <summary>The standard's 2.7 Λ, and its lateral deviation over the longitudinal one.</summary>
    private const double LateralScaleM = 2.7 * 42;
    private const double LateralShare = 0.8;

    private const int Harmonics = RotorCoherence.Harmonics;

    /// <summary>The phases of a line: two for each series.</summary>
    private const int Draws = 2 * (2 * Harmonics + 1);

    private readonly int _count;
    private readonly double _samplesPerSecond;

    // Two real series share each complex one, as in Turbulence: the mean's harmonics, the tip's, and the lateral wind.
    private readonly Phasor<T>[][] _series;
    private readonly T _scale;
    private readonly T _lateralScale;

    /// <param name="lanes">Each lane's mean wind and seed.</param>
    public KaimalField(double rotorRadiusM, double periodSeconds, params (double MeanMs, int Seed)[] lanes)
    {
        var count = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(8, periodSeconds * LeastSampleRateHz));
        _count = count;
        _samplesPerSecond = count / periodSeconds;
        _series = [.. Enumerable.Range(0, Draws / 2).Select(_ => ArrayPool<Phasor<T>>.Shared.Rent(count))];

        // The mean and the highest line, which stand first, are 0.
        Array.ForEach(_series, series => series[0] = series[1] = default);
        var randoms = Array.ConvertAll(lanes, lane => Seeded.Stream(lane.Seed));
        var line = new Line();
        var variance = default(T);
        var lateralVariance = default(T);

        // The lines go in the order in which they are stored, which the cache prefers.
        for (var place = 2; place < count; place += 2)
        {
            var number = LaneFourier.Place(place, count);
            for (var lane = 0; lane < T.Count; lane++)
            {
                line.Draw(
                    lane, number / periodSeconds / Math.Max(0.1, lanes[lane].MeanMs), rotorRadiusM, randoms[lane]);
            }

            SetLine((place, LaneFourier.Place(count - number, count)), line);
            variance += 2 * line.Ahead * line.Ahead;
            lateralVariance += 2 * line.Lateral * line.Lateral;
        }

        _scale = Lanes.Of<T>(lane => 1 / Math.Sqrt(variance[lane]));
        _lateralScale = Lanes.Of<T>(lane => LateralShare / Math.Sqrt(lateralVariance[lane]));
        Array.ForEach(_series, series => LaneFourier.Synthesise(series.AsSpan(0, count)));
    }

    /// <summary>Returns its buffers to the pool for the next field, which saves a batch a tenth of its time.</summary>
    public void Release() => Array.ForEach(_series, series => ArrayPool<Phasor<T>>.Shared.Return(series));

    public void Sample(ref Turbulence<T> turbulence, double seconds, T stdMs)
    {
        var position = seconds * _samplesPerSecond;
        var whole = (int)Math.Floor(position);
        var below = whole & (_count - 1);
        var above = (whole + 1) & (_count - 1);
        var after = stdMs * _scale * (position - whole);
        var before = stdMs * _scale - after;
        for (var harmonic = 0; harmonic < Harmonics; harmonic++)
        {
            var mean = _series[harmonic];
            var tip = _series[Harmonics + harmonic];
            turbulence.Mean[harmonic] = mean[below] * before + mean[above] * after;
            turbulence.Tip[harmonic] = tip[below] * before + tip[above] * after;
        }

        turbulence.Lateral = (_series[^1][below] * before + _series[^1][above] * after) * (_lateralScale / _scale);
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

    private void SetLine((int Up, int Down) places, Line line)
    {
        (Phasor<T> Mean, Phasor<T> Tip) ApartFromHub(int harmonic, int draw)
        {
            var (mean, withMean, alone) = line.Shares[harmonic];
            var own = Phase(line.Turns[draw]) * line.Ahead;
            return (own * mean, own * withMean + Phase(line.Turns[2 * Harmonics + draw]) * (line.Ahead * alone));
        }

        var hub = Phase(line.Turns[0]) * line.Ahead;
        var average = ApartFromHub(0, draw: 1);
        Pack(_series[0], places, hub, average.Mean + hub * line.MeanWithHub);
        Pack(_series[Harmonics], places, default, average.Tip + hub * line.TipWithHub);
        for (var harmonic = 1; harmonic < Harmonics; harmonic++)
        {
            var cosine = ApartFromHub(harmonic, 2 * harmonic);
            var sine = ApartFromHub(harmonic, 2 * harmonic + 1);
            Pack(_series[harmonic], places, cosine.Mean, sine.Mean);
            Pack(_series[Harmonics + harmonic], places, cosine.Tip, sine.Tip);
        }

        // The standard gives no lateral coherence, so the longitudinal one stands in.
        var across = Phase(line.Turns[^2]) * line.Lateral;
        var apart = Phase(line.Turns[^1]) * (line.Lateral * line.Shares[0].Mean);
        Pack(_series[^1], places, across, across * line.MeanWithHub + apart);
    }

    /// <summary>
    /// One frequency in every lane: the hub's amplitudes, the rotor's shares of them, and the phases.
    /// </summary>
    private sealed class Line
    {
        private readonly double[] _drawn = new double[Draws];
        private readonly T[] _shares = new T[3 * Harmonics];
        private T _ahead;
        private T _lateral;
        private T _meanWithHub;
        private T _tipWithHub;

        public T Ahead => _ahead;

        public T Lateral => _lateral;

        public T MeanWithHub => _meanWithHub;

        public T TipWithHub => _tipWithHub;

        public ReadOnlySpan<HarmonicShares<T>> Shares => MemoryMarshal.Cast<T, HarmonicShares<T>>(_shares);

        /// <summary>The phases, as shares of a turn.</summary>
        public T[] Turns { get; } = new T[Draws];

        public void Draw(int lane, double cyclesPerM, double rotorRadiusM, Random random)
        {
            void Set(ref T lanes, double value) => Lanes.Each(ref lanes)[lane] = value;

            var decay = RotorCoherence.Locate(12 * double.Hypot(cyclesPerM, 0.12 / LengthScaleM) * rotorRadiusM);
            for (var harmonic = 0; harmonic < Harmonics; harmonic++)
            {
                var (mean, withMean, alone) = RotorCoherence.Shares(harmonic, decay);
                Set(ref _shares[3 * harmonic], mean);
                Set(ref _shares[3 * harmonic + 1], withMean);
                Set(ref _shares[3 * harmonic + 2], alone);
            }

            var withHub = RotorCoherence.WithHub(decay);
            Set(ref _meanWithHub, withHub.Mean);
            Set(ref _tipWithHub, withHub.Tip);
            Set(ref _ahead, Math.Pow(1 + 6 * cyclesPerM * LengthScaleM, -5.0 / 6));
            Set(ref _lateral, Math.Pow(1 + 6 * cyclesPerM * LateralScaleM, -5.0 / 6));
            random.NextDoubles(_drawn);
            for (var draw = 0; draw < Draws; draw++)
            {
                Set(ref Turns[draw], _drawn[draw]);
            }
        }
    }
}
