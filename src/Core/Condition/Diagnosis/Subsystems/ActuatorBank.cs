using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis.Subsystems;

/// <summary>Pitch actuators of other dynamics than the nominal one's, all following the same commands.</summary>
internal sealed class ActuatorBank(TurbineDesign design, IEnumerable<PitchResponse> responses)
{
    public PitchResponse[] Responses { get; } = [.. responses];

    public Motion<OneLane>[] Pitches => field ??= new Motion<OneLane>[Responses.Length];

    /// <summary>Each one's log-likelihood ratio against the nominal actuator, as its user sums it.</summary>
    public double[] Evidence => field ??= new double[Responses.Length];

    public int Best() => Array.IndexOf(Evidence, Evidence.Max());

    public void Start(Motion<OneLane> pitch)
    {
        Array.Fill(Pitches, pitch);
        Array.Clear(Evidence);
    }

    /// <summary>Advances one of them, and returns this sample's log-likelihood ratio (Shaheen 2017, eq. 40).</summary>
    public double Step(int index, double commandRad, double nominalRad, double readingRad, double noiseRad)
    {
        ref var pitch = ref Pitches[index];
        pitch = design.PitchActuator.Step(pitch, commandRad, Responses[index], design.StepSeconds);
        return Monitoring.Cusum.LogLikelihoodRatio(readingRad - nominalRad, pitch.Position - nominalRad, noiseRad);
    }
}
