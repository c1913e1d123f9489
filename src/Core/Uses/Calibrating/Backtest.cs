using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>Calibrates a farm on some days, and runs the plant of dispatch and studies through the others.</summary>
internal static class Backtest
{
    /// <summary>If outages move its error by more than this, a turbine gets a notice.</summary>
    private const double NotableErrorPercent = 4;

    /// <summary>The days to calibrate on, and those to predict.</summary>
    /// <param name="split">The first day to predict; null for every other week.</param>
    public static (List<DateOnly> Known, List<DateOnly> Predicted) Days(
        DateOnly first, DateOnly last, DateOnly? split, int turbines)
    {
        if (split <= first || split > last)
        {
            throw new InvalidInputException(
                $"`split` must lie after the farm's first day, {first.Iso()}, and not after its last, {last.Iso()}.");
        }

        var until = last.AddDays(1);
        if (split is { } day)
        {
            var after = FarmLog.DaysBetween(day, new[] { until, day.AddDays(FarmLog.LongestDays) }.Min());
            return (FarmLog.Thinned(FarmLog.DaysBetween(first, day), turbines), FarmLog.Thinned(after, turbines));
        }

        var days = FarmLog.DaysBetween(first, until);
        var weeks = days.ToLookup(one => (one.DayNumber - days[0].DayNumber) / 7 % 2);
        return (FarmLog.Thinned(weeks[0], turbines), FarmLog.Thinned(weeks[1], turbines));
    }

    public static BacktestReport Run(FarmModel twin, FarmLog known, FarmLog predicted, DateOnly? split)
    {
        if (predicted.RecordedDays() == 0)
        {
            throw new InvalidInputException(split is null
                ? "A back-test predicts every other week, and this farm has no wind and power in those. Give `split`."
                : "The farm has no wind and power from `split` on.");
        }

        var calibration = FarmCalibrator.Fit(twin, known);
        var plain = FarmCalibrator.Plain(twin, known);
        var farm = calibration.AppliedTo(plain);
        var turbines = Predict(farm, calibration, predicted);
        var uncalibrated = Predict(plain, calibration with { NorthOffsetDeg = null, Turbines = [] }, predicted);
        var patternRms = WakePattern.Rms(turbines, sector => sector.ModelledShare);
        string?[] notices =
        [
            patternRms is null ? "There is no wake pattern: it takes two turbines and their wind direction." : null,
            Unlucky(turbines),
        ];
        return new()
        {
            Farm = twin.Name,
            Split = split,
            CalibrationDays = calibration.RecordedDays,
            PredictedDays = predicted.RecordedDays().Places(1),
            NorthOffsetDeg = calibration.NorthOffsetDeg,
            DirectionScatterDeg = farm.ScatterDeg(),
            EnergyErrorPercent = FarmErrorPercent(turbines),
            ErrorWithOutagesPercent = ErrorPercent(
                turbines.Sum(one => one.MeasuredMwh), turbines.Sum(one => one.ModelledWithOutagesMwh)),
            UncalibratedErrorPercent = FarmErrorPercent(uncalibrated),
            WakePatternRms = patternRms,
            NoWakePatternRms = WakePattern.Rms(turbines, _ => 1),
            Turbines = turbines,
            Notices = [.. calibration.Notices, .. notices.OfType<string>()],
        };
    }

    private static double? ErrorPercent(double measured, double modelled) =>
        measured > 0 ? (100 * (modelled / measured - 1)).Places(2) : null;

    private static double? FarmErrorPercent(ImmutableArray<TurbineBacktest> turbines) =>
        ErrorPercent(turbines.Sum(one => one.MeasuredMwh), turbines.Sum(one => one.ModelledMwh));

    private static string? Unlucky(ImmutableArray<TurbineBacktest> turbines)
    {
        var ids = Names.List(
            from turbine in turbines
            where Math.Abs(turbine.ErrorWithOutagesPercent - turbine.ErrorPercent ?? 0) > NotableErrorPercent
            select turbine.Id);
        return ids is "" ? null : $"{ids}: outages took a very different share of the energy in the two sets of days.";
    }

    private static ImmutableArray<TurbineBacktest> Predict(FarmModel farm, FarmCalibration calibration, FarmLog log)
    {
        var free = new FreeWinds(log, calibration, new WakeTable(farm));
        var plant = new FarmPlant(farm);
        var intensity = farm.ReferenceIntensity() ?? Site.TypicalIntensity;
        var pattern = new WakePattern(farm.Turbines.Length);
        var sums = new Energies[farm.Turbines.Length];
        foreach (var slot in Enumerable.Range(0, log.Slots).Where(slot => double.IsFinite(free.SpeedsMs[slot])))
        {
            var windMs = free.SpeedsMs[slot] * free.ToUsualAir(slot, plant.Turbines[0]);
            plant.Aim(WindCondition.FromReferenceIntensity(windMs, intensity), free.DirectionsDeg[slot]);
            plant.Run(FarmPlant.Unlimited);
            var recorded = log.Turbines.Index().Where(one => float.IsFinite(one.Item.PowersKw[slot])).ToList();
            var running = new List<(int, double, double)>();
            foreach (var (index, turbine) in recorded)
            {
                var measuredKw = turbine.PowersKw[slot];
                var modelledKw = plant.Duties[index].PowerKw;
                sums[index] = sums[index].Plus(measuredKw, modelledKw, turbine.IsOut[slot]);
                if (turbine.IsNormal[slot])
                {
                    running.Add((index, measuredKw, modelledKw));
                }
            }

            if (free.HasDirection(slot))
            {
                pattern.Add(free.SpeedsMs[slot], free.DirectionsDeg[slot], running, recorded.Count);
            }
        }

        return
        [
            .. farm.Turbines.Select((turbine, index) => Report(
                turbine, calibration.Turbines.GetValueOrDefault(turbine.Id), sums[index], pattern.Of(index, turbine))),
        ];
    }

    private static TurbineBacktest Report(
        ModelTurbine turbine, TurbineCalibration? own, Energies sums, ImmutableArray<SectorBacktest> directions)
    {
        var modelledMwh = sums.FreeInServiceMwh * (own?.AvailabilityInService ?? 1);
        var withOutagesMwh = sums.FreeMwh * turbine.Availability;
        return new()
        {
            Id = turbine.Id,
            MeasuredMwh = sums.MeasuredMwh.Places(3),
            ModelledMwh = modelledMwh.Places(3),
            ErrorPercent = ErrorPercent(sums.MeasuredMwh, modelledMwh),
            OutageHours = ((double)sums.OutageRecords / ScadaRecord.PerHour).Places(2),
            ModelledWithOutagesMwh = withOutagesMwh.Places(3),
            ErrorWithOutagesPercent = ErrorPercent(sums.MeasuredMwh, withOutagesMwh),
            Availability = own?.Availability,
            SpeedUp = turbine.SpeedUp?.Values.Average().Places(4),
            VaneOffsetDeg = own?.VaneOffsetDeg,
            Directions = directions,
        };
    }

    /// <param name="FreeMwh">What the model gives a turbine that always runs freely.</param>
    /// <param name="FreeInServiceMwh">The same between its outages.</param>
    private readonly record struct Energies(
        double MeasuredMwh, double FreeMwh, double FreeInServiceMwh, int OutageRecords)
    {
        private const double MwhPerKw = 1 / Units.Kilo / ScadaRecord.PerHour;

        public Energies Plus(double measuredKw, double modelledKw, bool isOut) => new(
            MeasuredMwh + measuredKw * MwhPerKw,
            FreeMwh + modelledKw * MwhPerKw,
            FreeInServiceMwh + (isOut ? 0 : modelledKw * MwhPerKw),
            OutageRecords + (isOut ? 1 : 0));
    }
}
