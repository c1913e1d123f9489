using FarmTwin.Core.Monitoring;

namespace FarmTwin.Core.Dispatch;

/// <summary>Says in a phrase why each turbine got its reference.</summary>
internal static class Reasons
{
    private const double SameKw = 0.01;

    /// <summary>For a plan that the plant has been run on.</summary>
    public static List<string> Simple(DispatchProblem problem, DispatchStrategy strategy) =>
    [
        .. Enumerable.Range(0, problem.Count).Select(turbine => Unavoidable(problem, turbine)
            ?? (strategy == DispatchStrategy.Equal ? "an equal share" : "in proportion to its available power")),
    ];

    public static List<string> ByHealth(DispatchProblem problem, double[] efforts)
    {
        problem.Run(efforts);
        var effects = problem.WakeEffects(efforts);
        var lives = problem.Plant.Model.Turbines.Select(turbine => turbine.YearsLeft(turbine.Governing())).ToList();
        var usualLife = lives.Order().ElementAtOrDefault(lives.Count / 2);
        return
        [
            .. Enumerable.Range(0, problem.Count).Select(turbine => Unavoidable(problem, turbine)
                ?? Limited(problem, turbine)
                ?? Spared(problem, turbine, effects[turbine], isShortOfLife: lives[turbine] < 0.8 * usualLife)),
        ];
    }

    private static string? Unavoidable(DispatchProblem problem, int turbine) =>
        (problem.Plant.Turbines[turbine].Model, problem.Plant.Duties[turbine]) switch
        {
            ({ HaltedBy: { } kind and not AlarmKind.Stop }, _) => $"stopped: {kind.Kebab()} alarm",
            ({ IsStopped: true }, _) => "out of service",
            (_, { AvailableKw: 0 }) => "the wind is outside its range",
            var (_, duty) when duty.PowerKw > duty.AvailableKw - SameKw => "all that the wind offers",
            var (_, duty) when duty.PowerKw > problem.CapKw(turbine) - SameKw => "capped: in alarm",
            _ => null,
        };

    private static string? Limited(DispatchProblem problem, int turbine)
    {
        var (_, availableKw, powerKw, _) = problem.Plant.Duties[turbine];
        bool At(double limitKw) => Math.Abs(powerKw - limitKw) < SameKw;

        var heldDown = At(problem.PowerKw(turbine, effort: 1, availableKw));
        var heldUp = At(problem.PowerKw(turbine, effort: 0, availableKw)) && powerKw > 0;
        if (At(problem.CeilingsKw?[turbine] ?? -1) && problem.CapKw(turbine) is not null)
        {
            return "held to its proportional share: in alarm";
        }

        return heldDown || heldUp ? "held by its ramp limit" : null;
    }

    private static string Spared(DispatchProblem problem, int turbine, WakeEffect effect, bool isShortOfLife)
    {
        var (wind, availableKw, powerKw, response) = problem.Plant.Duties[turbine];
        var full = problem.Plant.Turbines[turbine].At(wind, outputShare: 1);
        var ownSaving = problem.Cost(turbine, availableKw, full.DamagePerYear) - problem.Cost(turbine);
        var othersSaving = effect.Cost * (full.Thrust - response.Thrust);
        var how = powerKw switch
        {
            0 => "rests",
            _ when powerKw < problem.MinimumLoadKw(turbine, availableKw) + SameKw => "at minimum load",
            _ => "derated",
        };

        // The first that applies is the weightiest.
        (bool Applies, string Why)[] causes =
        [
            (problem.Plant.Turbines[turbine].Model.IsCapped, "in alarm"),
            (othersSaving > Math.Max(0, ownSaving), "its wake wears those behind it"),
            (isShortOfLife, "short of life"),
            (wind.StdMs > 1.1 * problem.Plant.Wind.StdMs, "in a turbulent wake"),
            (ownSaving <= 0, "not needed, though that saves it no wear"),
            (true, "its power costs more life than the others'"),
        ];
        return $"{how}: {causes.First(cause => cause.Applies).Why}";
    }
}
