using FarmTwin.Core.Dispatch;

namespace FarmTwin.Core.Scheduling;

/// <summary>The undisturbed wind, the price and what the grid asks, from a time until the next step.</summary>
/// <param name="Price">For a megawatt-hour; null for the usual one.</param>
internal sealed record ForecastStep(
    DateTime Time,
    double WindSpeedMs,
    double WindDirectionDeg,
    double? Turbulence = null,
    double? Price = null,
    double? LimitKw = null,
    double? DemandKw = null)
{
    /// <summary>The most that the farm may give: a demand is a limit too. Infinite without either.</summary>
    public double MostKw() => Math.Min(LimitKw ?? double.PositiveInfinity, DemandKw ?? double.PositiveInfinity);

    public void Validate()
    {
        string At(string what) => $"{what} at {Time:s}Z";

        InvalidInputException.ThrowIfOutside(WindSpeedMs, 0, 100, At("The wind speed in m/s"));
        InvalidInputException.ThrowIfOutside(WindDirectionDeg, -360, 360, At("The wind direction"));
        InvalidInputException.ThrowIfOutside(Turbulence ?? 0, 0, 1, At("The turbulence as a fraction"));
        InvalidInputException.ThrowIfOutside(Price ?? 0, -1e6, 1e6, At("The price"));
        InvalidInputException.ThrowIfOutside(LimitKw ?? 0, 0, 1e9, At("The limit in kW"));
        InvalidInputException.ThrowIfOutside(DemandKw ?? 0, 0, 1e9, At("The demand in kW"));
    }
}

/// <summary>A forecast in even steps, and the limits that a schedule for it must keep.</summary>
internal sealed record ScheduleRequest(ImmutableArray<ForecastStep> Steps)
{
    public const int MostSteps = 1008;
    public const double UsualMinimumMinutes = 30;

    private const int MostReferences = 100_000;

    public DispatchStrategy Strategy { get; init; }

    /// <summary>How far a turbine's reference may move from one step to the next; null for any distance.</summary>
    public double? RampKw { get; init; }

    public double MinimumRunMinutes { get; init; } = UsualMinimumMinutes;

    public double MinimumStopMinutes { get; init; } = UsualMinimumMinutes;

    /// <summary>What a start costs beside its wear.</summary>
    public double StartCost { get; init; }

    /// <summary>Turbines to leave out of every step.</summary>
    public ImmutableArray<string> Stopped { get; init; } = [];



    public bool Apply { get; init; }

    /// <summary>What reading the forecast had to assume.</summary>
    public ImmutableArray<string> Notices { get; init; } = [];

    public TimeSpan Step() => Steps[1].Time - Steps[0].Time;

    public void Validate(int turbines)
    {
        InvalidInputException.ThrowIfOutside(Steps.Length, 2, MostSteps, "The number of a forecast's steps");
        InvalidInputException.ThrowIfOutside(Steps.Length * turbines, 0, MostReferences, "Steps times turbines");
        InvalidInputException.ThrowIfOutside(Step().TotalMinutes, 5, 24 * 60, "A forecast's step in minutes");
        InvalidInputException.ThrowIfOutside(RampKw ?? 1, 1, 1e9, "The ramp limit in kW (`rampKw`)");
        InvalidInputException.ThrowIfOutside(MinimumRunMinutes, 0, 360, "The minimum run (`minRunMinutes`)");
        InvalidInputException.ThrowIfOutside(MinimumStopMinutes, 0, 360, "The minimum stop (`minStopMinutes`)");
        InvalidInputException.ThrowIfOutside(StartCost, 0, 1e9, "The cost of a start (`startCost`)");
        foreach (var (index, step) in Steps.Index())
        {
            step.Validate();
            if (index > 0 && step.Time - Steps[index - 1].Time != Step())
            {
                throw new InvalidInputException($"A forecast needs even steps. They begin {Step().TotalMinutes} "
                    + $"minutes apart, but {step.Time:s}Z follows {Steps[index - 1].Time:s}Z.");
            }
        }

    }
}
