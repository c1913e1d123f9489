namespace FarmTwin.Core.Calibrating;

/// <summary>How a farm that was calibrated on some days predicts the others, from their free wind alone.</summary>
internal sealed record BacktestReport
{
    public required string Farm { get; init; }

    /// <summary>The first day that is predicted; null if every other week is.</summary>
    public required DateOnly? Split { get; init; }

    /// <summary>The days' worth of records on each side.</summary>
    public required double CalibrationDays { get; init; }

    public required double PredictedDays { get; init; }

    /// <summary>To be added to recorded directions. Null if the records do not show it; a notice says why.</summary>
    public required double? NorthOffsetDeg { get; init; }

    public required double DirectionScatterDeg { get; init; }

    /// <summary>The farm's modelled energy over its measured one, less 1, given its outages.</summary>
    public required double? EnergyErrorPercent { get; init; }

    /// <summary>The same with outages left to each turbine's calibrated availability.</summary>
    public required double? ErrorWithOutagesPercent { get; init; }

    /// <summary>The first for the plain wake model, with the turbines' learned curves.</summary>
    public required double? UncalibratedErrorPercent { get; init; }

    /// <summary>
    /// The error of each turbine's power over the farm's mean, in sectors of 10° at 6–9 m/s, less its own mean. Null
    /// without directions, or two turbines that ran together.
    /// </summary>
    public required double? WakePatternRms { get; init; }

    /// <summary>The same for a model in which no direction differs from another.</summary>
    public required double? NoWakePatternRms { get; init; }

    public required ImmutableArray<TurbineBacktest> Turbines { get; init; }

    public required ImmutableArray<string> Notices { get; init; }

    public BacktestSummary Summary() => new(
        PredictedDays,
        EnergyErrorPercent,
        ErrorWithOutagesPercent,
        Turbines.Select(turbine => turbine.ErrorPercent).MaxBy(error => Math.Abs(error ?? 0)),
        WakePatternRms,
        NoWakePatternRms);
}

internal sealed record TurbineBacktest
{
    public required string Id { get; init; }

    /// <summary>Of all its predicted records.</summary>
    public required double MeasuredMwh { get; init; }

    /// <summary>Nothing during its outages. Short stops and curtailment are as in the calibration.</summary>
    public required double ModelledMwh { get; init; }

    /// <summary>Null if it made no energy.</summary>
    public required double? ErrorPercent { get; init; }

    /// <summary>The time of standstills that held an hour of working wind or more. No wind foretells them.</summary>
    public required double OutageHours { get; init; }

    /// <summary>Over all its predicted records, at its calibrated availability.</summary>
    public required double ModelledWithOutagesMwh { get; init; }

    public required double? ErrorWithOutagesPercent { get; init; }

    /// <summary>By energy, on the days of the calibration.</summary>
    public required double? Availability { get; init; }

    /// <summary>The mean over all directions.</summary>
    public required double? SpeedUp { get; init; }

    /// <summary>To be added to its own directions, before the farm's north offset.</summary>
    public required double? VaneOffsetDeg { get; init; }

    /// <summary>The sectors of the wake pattern that have enough records.</summary>
    public required ImmutableArray<SectorBacktest> Directions { get; init; }
}

/// <summary>A turbine's normal running in a free wind of 6–9 m/s from one sector.</summary>
/// <param name="DirectionDeg">The sector's middle, from true north.</param>
/// <param name="MeasuredShare">Its power over the mean of the turbines that ran with it.</param>
internal sealed record SectorBacktest(
    double DirectionDeg,
    double Hours,
    double MeasuredKw,
    double ModelledKw,
    double MeasuredShare,
    double ModelledShare,
    double SpeedUp);

/// <summary>A back-test in brief, to stand beside a result that rests on the same model.</summary>
/// <param name="WorstTurbineErrorPercent">The error that is furthest from 0.</param>
internal sealed record BacktestSummary(
    double PredictedDays,
    double? EnergyErrorPercent,
    double? ErrorWithOutagesPercent,
    double? WorstTurbineErrorPercent,
    double? WakePatternRms,
    double? NoWakePatternRms);
