using System.Numerics;

namespace FarmTwin.Core.Vibration;

/// <summary>A vibration over the carrier's angle, in the same number of samples for each tooth that meshes.</summary>
internal sealed class MeshSignal
{
    public const int SamplesATooth = 64;

    /// <summary>
    /// How far a speed channel's gain is corrected. Further off, the next carrier harmonic would be taken.
    /// </summary>
    private const double MostSpeedError = 0.004;

    private static readonly Complex[] Mesh =
        [.. Enumerable.Range(0, SamplesATooth)
            .Select(i => Complex.FromPolarCoordinates(1, -Math.Tau * i / SamplesATooth))];

    private readonly double[] _samples;

    private MeshSignal(PlanetaryStage stage, double[] samples) => (Stage, _samples) = (stage, samples);

    public PlanetaryStage Stage { get; }

    public int Teeth => _samples.Length / SamplesATooth;

    public ReadOnlySpan<double> this[int tooth] => _samples.AsSpan(tooth * SamplesATooth, SamplesATooth);

    /// <summary>
    /// A speed that is a thousandth off drifts by a tooth in ten turns, so the mesh itself corrects it.
    /// </summary>
    public static MeshSignal Of(VibrationSignal signal, PlanetaryStage stage)
    {
        MeshSignal At(double speedFactor) => new(stage, signal.Resampled(stage.Ring * SamplesATooth * speedFactor));
        return signal.IsCounted ? At(1) : At(At(1).SpeedFactor());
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

    /// <summary>
    /// A fixed sensor sees the planets pass, so the mesh shows at the multiples of their number that lie around the
    /// ring's teeth. This is the factor on the speed at which those two lines are strongest.
    /// </summary>
    private double SpeedFactor()
    {
        var meshes = new Complex[Teeth];
        for (var i = 0; i < Teeth * SamplesATooth; i++)
        {
            meshes[i / SamplesATooth] += _samples[i] * Mesh[i % SamplesATooth];
        }

        double Line(int order, double factor)
        {
            var (turn, sum) =
                (Complex.FromPolarCoordinates(1, Math.Tau * (order * factor / Stage.Ring - 1)), Complex.Zero);
            Array.ForEach(meshes, mesh => sum = sum * turn + mesh);
            return sum.Magnitude * sum.Magnitude;
        }

        // The strongest line is the one nearest to the ring's teeth, and has its neighbours on either side.
        var nearest = (int)Math.Round((double)Stage.Ring / Stage.Planets) * Stage.Planets;
        var (step, steps) = (0.01 / Teeth, (int)(MostSpeedError * Teeth / 0.01));
        double Strength(double factor) =>
            Line(nearest - Stage.Planets, factor) + Line(nearest, factor) + Line(nearest + Stage.Planets, factor);
        var rough = Enumerable.Range(-steps / 20, steps / 10 + 1).Select(n => 1 + 20 * n * step).MaxBy(Strength);
        return Enumerable.Range(-20, 41).Select(n => rough + n * step).MaxBy(Strength);
    }
}
