using System.Runtime.InteropServices;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Grains.Interfaces;

/// <summary>A batch of fast samples, packed for the wire.</summary>
/// <param name="Seconds">Unix time.</param>
[GenerateSerializer, Immutable, Alias("sample-packet")]
internal sealed record SamplePacket(
    [property: Id(0)] TurbineChoice Turbine,
    [property: Id(1)] double StepSeconds,
    [property: Id(2)] double[] Seconds,
    [property: Id(3)] double[] Values)
{
    /// <summary>A twentieth of a second of work.</summary>
    private const int MostSamples = 20_000;

    /// <param name="shiftSeconds">From the batch's own time to Unix time.</param>
    public static IEnumerable<SamplePacket> Pack(SampleBatch batch, double shiftSeconds) => batch.Seconds
        .Chunk(MostSamples)
        .Zip(batch.Samples.Chunk(MostSamples), (seconds, samples) => new SamplePacket(
            batch.Turbine,
            batch.StepSeconds,
            Array.ConvertAll(seconds, time => time + shiftSeconds),
            [.. MemoryMarshal.Cast<Measurement, double>(samples)]));

    public SampleBatch Unpack() =>
        new(Turbine, StepSeconds, Seconds, [.. MemoryMarshal.Cast<double, Measurement>(Values)]);
}

/// <param name="Skipped">The samples that were no later than the state before.</param>
[GenerateSerializer, Immutable, Alias("diagnosis-step")]
internal sealed record DiagnosisStep([property: Id(0)] DiagnosisState State, [property: Id(1)] int Skipped);
