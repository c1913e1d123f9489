using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;

namespace FarmTwin.Core.Loops;

/// <summary>What predictive control did over a run, from time 0 on.</summary>
internal sealed class PredictiveTally(PredictiveController controller)
{
    /// <summary>A life this near its target counts as reached.</summary>
    private const double ReachedShare = 0.9;

    private readonly double? _wornBefore = controller.Worn;
    private int _steps;
    private int _engaged;
    private double _weights;

    public void Add()
    {
        var status = controller.Status;
        _steps++;
        _engaged += status.IsEngaged ? 1 : 0;
        _weights += status.HealthWeight;
    }

    public IEnumerable<string> Remarks(HealthGoal goal, double seconds)
    {
        yield return $"Predictive control had the turbine for {(double)_engaged / _steps:0 %} of the time, at a mean "
            + $"health weight of {_weights / _steps:F2}.";
        if (controller.FailedSolves > 0)
        {
            yield return $"{controller.FailedSolves} of its solves failed, and the baseline controller took over.";
        }

        if (controller.Worn - _wornBefore is > 0 and { } worn)
        {
            var years = seconds / Units.SecondsPerYear / worn;
            var isShort = goal is HealthGoal.Life(var target) && years < ReachedShare * target;
            var remark = $"At this run's wear the blades would last {years:#,0.##} years, as a generic-model estimate.";
            if (isShort)
            {
                remark += controller.Status.HealthWeight == 1
                    ? " Even the heaviest weight falls short of the target."
                    : " The weight needs a longer run to settle on the target.";
            }

            yield return remark;
        }
    }
}
