using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Vibration;

/// <summary>A vibration over the carrier's angle, in the same number of samples for each tooth that meshes.</summary>
internal sealed class MeshSignal
{
    public const int SamplesATooth = 64;

    /// <summary>
    /// How far a speed channel's gain is corrected. Further off, the next carrier harmonic would be taken.
    /// </summary>
    private const double MostSpeedError = 0.004;

    /// <summary>The mesh's power over the median line's. A line of noise reaches this once in 2²⁰ times.</summary>
    private const double LeastOverNoise = 20;

    /// <summary>Its power as a share of the strongest line's. Any weaker, and it is a sideband of that line.</summary>
    private const double LeastOfStrongest = 0.5;

    private static readonly Complex[] Mesh =
        [.. Enumerable.Range(0, SamplesATooth)
            .Select(i => Complex.FromPolarCoordinates(1, -Math.Tau * i / SamplesATooth))];

    private readonly double[] _samples;

    private MeshSignal(PlanetaryStage stage, double[] samples)
    {
        Stage = stage;
        _samples = samples;
    }

    public PlanetaryStage Stage { get; }

    public int Teeth => _samples.Length / SamplesATooth;

    public ReadOnlySpan<double> this[int tooth] => _samples.AsSpan(tooth * SamplesATooth, SamplesATooth);

    /// <summary>
    /// A speed that is a thousandth off drifts by a tooth in ten turns, so the mesh itself corrects it.
    /// </summary>
    public static MeshSignal Of(VibrationSignal signal, PlanetaryStage stage)
    {
        MeshSignal At(double speedFactor) => new(stage, signal.Resampled(stage.Ring * SamplesATooth * speedFactor));
        var factor = signal.IsCounted ? 1 : At(1).SpeedFactor();
        var mesh = At(factor);
        return Math.Abs(factor - 1) <= MostSpeedError && mesh.ShowsMesh(signal.IsCounted)
            ? mesh
            : throw new InvalidInputException(
                $"no mesh is found at {signal.CarrierRpm / 60 * stage.Ring:G4} Hz, where the speed and the teeth put "
                + "it. Check the speed (`speedScale`), its `shaft`, the `teeth` and `planets`, and the `channel`.");
    }

    public double Energy(int tooth)
    {
        var energy = 0.0;
        foreach (var value in this[tooth])
        {
            energy += value * value;
        }

        return energy;
    }

    /// <summary>Each tooth's amplitude and phase at the mesh frequency.</summary>
    private Complex[] Meshes()
    {
        var meshes = new Complex[Teeth];
        for (var i = 0; i < Teeth * SamplesATooth; i++)
        {
            meshes[i / SamplesATooth] += _samples[i] * Mesh[i % SamplesATooth];
        }

        return meshes;
    }

    /// <summary>The power of the line that has this many cycles in a turn of the carrier.</summary>
    private double Power(Complex[] meshes, double order)
    {
        var turn = Complex.FromPolarCoordinates(1, Math.Tau * (order / Stage.Ring - 1));
        var sum = Complex.Zero;
        Array.ForEach(meshes, mesh => sum = sum * turn + mesh);
        return sum.Magnitude * sum.Magnitude;
    }

    /// <summary>Whether the mesh's line stands out of those from half to one and a half times its frequency.</summary>
    /// <param name="isCounted">
    /// If so, a line at the ring's teeth will do too. With a speed channel it could be the next line at a wrong gain.
    /// </param>
    private bool ShowsMesh(bool isCounted)
    {
        var meshes = Meshes();
        var power = Enumerable.Range(Stage.Ring - Stage.Planets / 2, Stage.Planets / 2 * 2 + 1)
            .Where(order => order % Stage.Planets == 0 || (isCounted && order == Stage.Ring))
            .Max(order => Power(meshes, order));

        // Padded, so that no line falls between two bins.
        Array.Resize(ref meshes, (int)BitOperations.RoundUpToPowerOf2((uint)(4 * Teeth)));
        Fourier.Forward(meshes, FourierOptions.NoScaling);
        var powers = Array.ConvertAll(meshes, line => line.Magnitude * line.Magnitude);
        return power > LeastOverNoise * powers.Median() && power > LeastOfStrongest * powers.Max();
    }

    /// <summary>
    /// A fixed sensor sees the planets pass, so the mesh shows at the multiples of their number that lie around the
    /// ring's teeth. This is the factor on the speed at which those two lines are strongest.
    /// </summary>
    private double SpeedFactor()
    {
        var meshes = Meshes();
        double Line(int order, double factor) => Power(meshes, order * factor);

        // The strongest line is the one nearest to the ring's teeth, and has its neighbours on either side.
        var nearest = (int)Math.Round((double)Stage.Ring / Stage.Planets) * Stage.Planets;
        var step = 0.01 / Teeth;
        var steps = (int)(MostSpeedError * Teeth / 0.01);
        double Strength(double factor) =>
            Line(nearest - Stage.Planets, factor) + Line(nearest, factor) + Line(nearest + Stage.Planets, factor);

        // A coarse search in strides of 20 steps, and then a fine one around its best.
        var rough = Enumerable.Range(-steps / 20, steps / 10 + 1).Select(n => 1 + 20 * n * step).MaxBy(Strength);
        return Enumerable.Range(-20, 41).Select(n => rough + n * step).MaxBy(Strength);
    }
}
