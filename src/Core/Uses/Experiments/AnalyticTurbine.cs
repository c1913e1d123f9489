using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Integration;

namespace FarmTwin.Core.Experiments;

/// <summary>
/// The ideal turbine of Renewable Energy 103 (2017), eqs. 1–20, in a Rayleigh wind. Power and speed are shares of
/// rated.
/// </summary>
/// <param name="Noise">The standard deviation of both.</param>
internal sealed record AnalyticTurbine(
    double MeanWindMs, double CutInMs = 3, double RatedMs = 11.5, double Noise = 0.025)
{
    private const int PowerExponent = 3;
    private const int SpeedExponent = 1;
    private const double RatedKw = 2000;
    private const double RatedRpm = 15;

    /// <summary>C₀ of eq. 10.</summary>
    public double IdleShare => 1 - Exceeding(CutInMs);

    /// <summary>C₁ of eq. 11.</summary>
    public double RatedShare => Exceeding(RatedMs);

    /// <summary>Eqs. 14 and 15.</summary>
    public double PowerDensity(double power) => Density(power, PowerExponent);

    /// <summary>Eqs. 19 and 20.</summary>
    public double SpeedDensity(double speed) => Density(speed, SpeedExponent);

    /// <summary>Independent draws of eqs. 3 and 4.</summary>
    public IEnumerable<(double Power, double Speed)> Samples(int count, int seed)
    {
        var random = Seeded.Stream(seed);
        for (var sample = 0; sample < count; sample++)
        {
            var windMs = MeanWindMs * Math.Sqrt(-4 / Math.PI * Math.Log(1 - random.NextDouble()));
            var speed = windMs < CutInMs ? 0 : Math.Min(1, windMs / RatedMs);
            yield return (Normal.Sample(random, speed * speed * speed, Noise), Normal.Sample(random, speed, Noise));
        }
    }

    /// <summary>Of draws that are a second each, as a twin of a 2 MW turbine at 15 rpm would find them.</summary>
    public OperatingClasses Classes(int seconds, int seed)
    {
        var cells = Samples(seconds, seed).Select(sample =>
        {
            var readings = default(Readings);
            readings.Set(Channel.Power, RatedKw * sample.Power);
            readings.Set(Channel.RotorSpeed, RatedRpm * sample.Speed);
            return (OperatingCell.Of(readings)!.Value, 1L);
        });
        return OperatingClasses.Of(OperatingHistogram.Of(cells), RatedKw, ThresholdRule.Lower);
    }

    private double Exceeding(double windMs) => Math.Exp(-Math.PI / 4 * Math.Pow(windMs / MeanWindMs, 2));

    /// <summary>The convolution is taken over the wind, where it is the same for both, with eq. 6's density.</summary>
    private double Density(double value, int exponent) =>
        IdleShare * Normal.PDF(0, Noise, value)
        + RatedShare * Normal.PDF(1, Noise, value)
        + SimpsonRule.IntegrateComposite(
            windMs => Math.PI / 2 * windMs / (MeanWindMs * MeanWindMs) * Exceeding(windMs)
                * Normal.PDF(Math.Pow(windMs / RatedMs, exponent), Noise, value),
            CutInMs,
            RatedMs,
            2 * (int)(10 / Noise));
}
