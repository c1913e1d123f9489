using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>What a turbine's records show of its sensors, its place and its running.</summary>
/// <param name="VaneOffsetDeg">To be added to its directions, for them to agree with the farm's median vane.</param>
/// <param name="WindShare">Its anemometer over the farm's mean, by recorded direction.</param>
/// <param name="Curve">Over all the days of the calibration; null if it ran too little.</param>
internal sealed record TurbineCalibration(double VaneOffsetDeg, ByDirection WindShare, BinnedCurve? Curve)
{
    /// <summary>By true direction; null if it ran too little.</summary>
    public ByDirection? SpeedUp { get; init; }

    /// <summary>By energy; null without power in any wind.</summary>
    public double? Availability { get; init; }

    /// <summary>The same between its outages.</summary>
    public double? AvailabilityInService { get; init; }
}

/// <summary>What a farm's own records say of its flow. Whatever they do not show is left to the plain model.</summary>
/// <param name="RecordedDays">The days' worth of records that it rests on.</param>
/// <param name="NorthOffsetDeg">To be added to recorded directions; null if the records do not show it.</param>
/// <param name="ScatterDeg">Null with the offset.</param>
internal sealed record FarmCalibration(
    double RecordedDays,
    double? NorthOffsetDeg,
    double? ScatterDeg,
    ImmutableDictionary<string, TurbineCalibration> Turbines,
    ImmutableArray<string> Notices)
{
    public static FarmCalibration Plain(double recordedDays, string why) => new(
        recordedDays, null, null, [], [$"The farm is not calibrated, so its flow is the plain wake model's: {why}."]);

    /// <summary>The farm as it is today: a turbine keeps its recent curve, with any fault that it has.</summary>
    public FarmModel AppliedTo(FarmModel farm) => Applied(farm, isRecentCurveKept: _ => true);

    /// <summary>The farm over years. A recent curve is of one season, so it is kept only for a loss of power.</summary>
    public FarmModel AppliedOverYearsTo(FarmModel farm) =>
        Applied(farm, turbine => turbine.OpenAlarms.Any(alarm => alarm.Kind == AlarmKind.PowerCurve));

    private FarmModel Applied(FarmModel farm, Predicate<ModelTurbine> isRecentCurveKept)
    {
        ModelTurbine Calibrated(ModelTurbine turbine, TurbineCalibration own) => turbine with
        {
            Curve = isRecentCurveKept(turbine) ? turbine.Curve ?? own.Curve : own.Curve ?? turbine.Curve,
            SpeedUp = own.SpeedUp,
            Availability = own.Availability ?? turbine.Availability,
        };

        return (farm with { CalibratedScatterDeg = ScatterDeg, Notices = Notices })
            .With((turbine, _) => Turbines.TryGetValue(turbine.Id, out var own) ? Calibrated(turbine, own) : turbine);
    }
}
