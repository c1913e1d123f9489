using FarmTwin.Core.Control;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>
/// Calibrates a farm on its records, each step on those before it: the vanes, the anemometers, north and the scatter
/// of directions, the free wind, and then each turbine's speed-up and availability.
/// </summary>
internal static class FarmCalibrator
{
    private const double LeastDays = 7;

    /// <summary>Anemometers' shares are smoothed over about this, which keeps the shape of a wake.</summary>
    private const double ShareWidthDeg = 5;

    /// <summary>A smaller offset than this is not worth a notice.</summary>
    private const double NotableOffsetDeg = 3;

    /// <summary>Terrain seldom changes a turbine's mean wind by more than this share.</summary>
    private const double UsualSpeedUp = 0.2;

    /// <param name="log">Of the farm's turbines, in its order.</param>
    public static FarmCalibration Fit(FarmModel twin, FarmLog log)
    {
        var days = log.RecordedDays().Places(1);
        if (days < LeastDays)
        {
            return FarmCalibration.Plain(
                days,
                $"that takes {LeastDays} days of wind and power before its last day, in rows of an hour or less, and "
                + $"it has {days}");
        }

        var farm = Plain(twin, log);
        if (farm.Turbines.FirstOrDefault(turbine => !PlantTurbine.HasPowerCurve(turbine)) is { } unknown)
        {
            return FarmCalibration.Plain(days, $"'{unknown.Id}' has neither a size nor enough records for a curve");
        }

        var vaneOffsetsDeg = Vanes.OffsetsDeg(log);
        var recordedDeg = Vanes.DirectionsDeg(log, vaneOffsetsDeg);
        var hasDirections = 2 * recordedDeg.Count(double.IsFinite) > days * ScadaRecord.PerDay;
        var firstDeg = hasDirections ? DirectionSum.Of(recordedDeg).MeanDeg : 0;
        var (seen, shares) = WindShares(log, FreeWinds.Filled(recordedDeg), firstDeg, hasDirections);
        var north = hasDirections ? NorthSearch.Find(farm, seen, firstDeg) : null;
        var sensors = new FarmCalibration(
            days,
            north?.OffsetDeg.Places(1),
            north?.ScatterDeg,
            farm.Turbines.Index().ToImmutableDictionary(
                one => one.Item.Id,
                one => new TurbineCalibration(vaneOffsetsDeg[one.Index].Places(2), shares[one.Index], one.Item.Curve)),
            [.. Notices(farm, north, hasDirections)]);
        return WithPlaces(sensors, farm, log, hasDirections ? firstDeg + (sensors.NorthOffsetDeg ?? 0) : null);
    }

    /// <summary>The farm uncalibrated and all in service, with no curves but those of a log.</summary>
    public static FarmModel Plain(FarmModel twin, FarmLog log) => twin.With((turbine, index) => turbine with
    {
        Curve = log.Turbines[index].Curve ?? CurveOfItsType(turbine, twin, log),
        SpeedUp = null,
        Availability = 1,
        Controller = ControllerSetting.Baseline,
        IsCapped = false,
        IsStopped = false,

        // These two move with every live record. Rounded, they give one calibration all through a day.
        ReferenceIntensity = turbine.ReferenceIntensity?.Places(2),
        AirDensityShare = turbine.AirDensityShare?.Places(3),
    }) with
    {
        CalibratedScatterDeg = null,
    };

    /// <summary>Another's of the same type, for a turbine that has hardly run or has lost its anemometer.</summary>
    private static BinnedCurve? CurveOfItsType(ModelTurbine turbine, FarmModel farm, FarmLog log) => farm.Turbines
        .Zip(log.Turbines, (other, own) => other.Asset.IsSameTypeAs(turbine.Asset) ? own.Curve : null)
        .FirstOrDefault(curve => curve is not null && turbine.Asset.RatedPowerKw is not null);

    /// <summary>The farm's mean depends on who is missing, so a second pass corrects it by the first.</summary>
    private static (List<SectorSums> Seen, List<ByDirection> Smoothed) WindShares(
        FarmLog log, double[] directionsDeg, double firstDeg, bool byDirection)
    {
        var seen = new List<SectorSums>();
        var shares = log.Turbines.Select(_ => new ByDirection(firstDeg, [1])).ToList();
        for (var pass = 0; pass < 2; pass++)
        {
            var meansMs = Anemometers.MeanWindsMs(log, directionsDeg, shares);
            seen = Anemometers.Shares(log, directionsDeg, meansMs, firstDeg);
            var smoothed = seen.ConvertAll(
                sums => byDirection ? sums.Smoothed(ShareWidthDeg, sums.Ratio ?? 1) : [sums.Ratio ?? 1]);
            var means = smoothed[0].Select((_, sector) => smoothed.Average(own => own[sector])).ToList();
            shares = smoothed.ConvertAll(
                own => new ByDirection(firstDeg, [.. own.Zip(means, (share, mean) => (share / mean).Places(4))]));
        }

        return (seen, shares);
    }

    private static FarmCalibration WithPlaces(FarmCalibration sensors, FarmModel farm, FarmLog log, double? firstDeg)
    {
        farm = sensors.AppliedTo(farm);
        var wakes = new WakeTable(farm);
        var free = new FreeWinds(log, sensors, wakes);
        var intensity = farm.ReferenceIntensity() ?? Site.TypicalIntensity;
        var turbines = sensors.Turbines.ToBuilder();
        foreach (var (index, turbine) in new FarmPlant(farm).Turbines.Index())
        {
            var fit = new PlaceFit(
                turbine, log.Turbines[index], free, (ms, degrees) => wakes.Share(index, ms, degrees), intensity);
            var speedUp = fit.SpeedUp(firstDeg);
            var id = turbine.Model.Id;
            turbines[id] = turbines[id] with
            {
                SpeedUp = speedUp,
                Availability = fit.Availability(speedUp, countsOutages: true),
                AvailabilityInService = fit.Availability(speedUp, countsOutages: false),
            };
        }

        var fitted = turbines.ToImmutable();
        return sensors with { Turbines = fitted, Notices = [.. sensors.Notices, .. Doubts(fitted)] };
    }

    private static IEnumerable<string> Doubts(ImmutableDictionary<string, TurbineCalibration> turbines)
    {
        string Those(Predicate<ByDirection?> holds) => Names.List(
            turbines.Keys.Order(StringComparer.Ordinal).Where(id => holds(turbines[id].SpeedUp)));

        if (Those(speedUp => speedUp is null) is { Length: > 0 } idle)
        {
            yield return $"{idle}: too little running with a working anemometer for a speed-up.";
        }

        if (Those(speedUp => Math.Abs(speedUp?.Values.Average() - 1 ?? 0) > UsualSpeedUp) is { Length: > 0 } odd)
        {
            yield return $"{odd}: the wind differs by over {UsualSpeedUp:0 %} from the farm's. If that is an "
                + "anemometer's error and not the terrain, power is still right, but wear is not.";
        }
    }

    private static IEnumerable<string> Notices(FarmModel farm, North? north, bool hasDirections)
    {
        var placed = farm.Turbines.Count(turbine => turbine.Asset is { Position: not null, RotorDiameterM: not null });
        if (!hasDirections)
        {
            yield return "The records lack a wind direction, so each turbine has one speed-up for all directions, and "
                + "wakes are those of a usual westerly rose.";
        }
        else if (placed == 0)
        {
            yield return "Without positions there is no north offset: directions are as recorded. The free wind is the "
                + "anemometers' mean, and wakes are part of each turbine's speed-up.";
        }
        else if (north is null)
        {
            yield return "The records do not show the layout's wakes clearly enough to find north, so their directions "
                + "are taken as true.";
        }
        else if (Math.Abs(north.OffsetDeg) >= NotableOffsetDeg)
        {
            yield return $"Directions here are from true north: add {north.OffsetDeg:0}° to a recorded one.";
        }

        if (!farm.Unrecorded.IsEmpty)
        {
            yield return $"{Names.List(farm.Unrecorded.Select(turbine => turbine.Id))}: in the layout without records. "
                + "They are taken to run freely, and count only by their wakes.";
        }
    }
}
