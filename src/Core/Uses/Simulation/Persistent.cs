using FarmTwin.Core.Scada;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Simulation;

/// <summary>A standard normal process in steps of ten minutes.</summary>
/// <param name="Kept">Its correlation from one step to the next.</param>
internal readonly record struct Persistent(double Kept)
{
    public static Persistent Lasting(double hours) => new(Math.Exp(-1 / (hours * ScadaRecord.PerHour)));

    public double Next(double value, Random random) =>
        Kept * value + Math.Sqrt(1 - Kept * Kept) * Normal.Sample(random, 0, 1);
}
