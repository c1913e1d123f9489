using FarmTwin.Core.Control;
using FarmTwin.Core.Sensing;

namespace FarmTwin.Core.Loops;

/// <summary>What the operator does during a single run. A stop before a start makes a pause.</summary>
/// <param name="Order">Holds whenever the turbine is to run.</param>
internal sealed record RunPlan(PowerOrder Order, double? StartAt = null, double? StopAt = null, double? TripAt = null)
{
    private static readonly PowerOrder Parked = new PowerOrder.Parked();

    public PowerOrder First => At(double.NegativeInfinity);

    /// <param name="notice">Is told what the turbine does of its own accord.</param>
    public IEnumerable<TurbineSample> Samples(TurbineRun run, double seconds, Action<string> notice)
    {
        var supervisor = run.Supervisor;
        var windAllowed = true;
        var hasTripped = false;
        var hasHalted = false;
        var isolated = default(PartSet);
        var tally = run.Predictive is { } predictive ? new PredictiveTally(predictive) : null;
        foreach (var sample in run.Samples(seconds))
        {
            tally?.Add();
            if (supervisor.IsTripped && !hasTripped)
            {
                notice($"At {sample.Seconds:F1} s the turbine trips on overspeed.");
            }

            if (supervisor.WindAllows != windAllowed)
            {
                notice($"At {sample.Seconds:F1} s the wind is {(windAllowed ? "outside" : "back in")} the turbine's "
                    + $"range of {run.Design.CutInWindMs} to {run.Design.CutOutWindMs} m/s.");
            }

            var found = (run.Setup.Tolerance?.Isolated ?? default) - isolated;
            if (!found.IsEmpty)
            {
                notice($"At {sample.Seconds:F2} s the diagnosis isolates {string.Join(" and ", found.Names())}.");
            }

            if (supervisor.IsHalted && !hasHalted)
            {
                notice($"At {sample.Seconds:F2} s the turbine stops on a severe fault.");
            }

            hasHalted = supervisor.IsHalted;
            isolated |= found;
            supervisor.Follow(At(run.Seconds));
            if (run.Seconds >= TripAt)
            {
                supervisor.Trip();
            }

            hasTripped = supervisor.IsTripped;
            windAllowed = supervisor.WindAllows;
            yield return double.IsFinite(sample.Loads.ForeAftMomentNm)
                ? sample
                : throw new InvalidInputException(
                    $"At {sample.Seconds:F1} s the model has become unstable. Check the turbine's figures.");
        }

        foreach (var remark in tally?.Remarks(run.Setup.Goal, seconds) ?? [])
        {
            notice(remark);
        }
    }

    private PowerOrder At(double seconds)
    {
        var isBeforeStart = seconds < StartAt;
        var isAfterStop = seconds >= StopAt;
        var isPause = StopAt < StartAt;
        var isParked = isPause ? isBeforeStart && isAfterStop : isBeforeStart || isAfterStop;
        return isParked ? Parked : Order;
    }
}
