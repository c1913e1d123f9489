using FarmTwin.Core.Turbines;

namespace FarmTwin.Core.Diagnosis;

/// <summary>
/// Diagnoses batch after batch as one stream. After a gap, or when handed a state that another session left, its
/// detectors start afresh and the open faults are carried over.
/// </summary>
internal sealed class DiagnosisSession
{
    private (string Name, TurbineDesign Design)? _turbine;
    private (Diagnoser Diagnoser, FaultLog Log)? _running;
    private double? _untilSeconds;

    /// <summary>Samples up to the state's time are passed over, so a repeated batch counts once.</summary>
    public DiagnosisState Take(SampleBatch batch, DiagnosisState state)
    {
        if (_turbine?.Name != batch.Turbine.Name || _turbine?.Design.StepSeconds != batch.StepSeconds)
        {
            _turbine = (batch.Turbine.Name, batch.Turbine.ToDesign() with { StepSeconds = batch.StepSeconds });
            _running = null;
        }

        if (_untilSeconds != state.UntilSeconds)
        {
            _running = null;
        }

        _untilSeconds = state.UntilSeconds;
        var closed = new List<FaultEpisode>();
        for (var index = 0; index < batch.Seconds.Length; index++)
        {
            // Steps since the last sample taken: about 1 for the next sample, less for a repeat, more after a gap.
            var steps = (batch.Seconds[index] - _untilSeconds) / batch.StepSeconds;
            if (steps < 0.5)
            {
                continue;
            }

            if (_running is null || steps > 1.5)
            {
                closed.AddRange(_running?.Log.TakeClosed() ?? []);
                var diagnoser = new Diagnoser(_turbine.Value.Design);
                _running = (diagnoser, new(diagnoser, batch.StepSeconds, _running?.Log.Open ?? state.Open));
            }

            _running.Value.Diagnoser.Observe(batch.Samples[index]);
            _running.Value.Log.Observe(batch.Seconds[index]);
            _untilSeconds = batch.Seconds[index];
        }

        return new(_untilSeconds, _running?.Log.Open ?? state.Open, [.. closed, .. _running?.Log.TakeClosed() ?? []]);
    }
}
