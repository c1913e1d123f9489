using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;
using MathNet.Numerics.Statistics;

namespace FarmTwin.Core.Steering;

/// <summary>What a farm's last ten minutes show.</summary>
/// <param name="log">Of their day, with the turbines in the model's order.</param>
/// <param name="start">Of those ten minutes.</param>
internal sealed class LatestRecords(FarmLog log, DateTime start, FarmCalibration calibration)
{
    /// <summary>The wakes' depth changes slowly with the wind, so this many rounds settle it to a thousandth.</summary>
    private const int Rounds = 4;

    private const double CalmMs = 1;

    private readonly int _slot = new ScadaRecord(start, default).Slot;

    public DateTime End => start + ScadaRecord.Duration;

    public double? PowerKw(int turbine) => Known(log.Turbines[turbine].PowersKw[_slot]);

    /// <summary>From true north; null without a vane.</summary>
    public double? DirectionDeg()
    {
        var offsetsDeg = log.Turbines.Select(one => calibration.Turbines.GetValueOrDefault(one.Id)?.VaneOffsetDeg ?? 0);
        return Known(Vanes.DirectionsDeg(log, [.. offsetsDeg])[_slot]) is { } recordedDeg
            ? ByDirection.Wrapped(recordedDeg + (calibration.NorthOffsetDeg ?? 0))
            : null;
    }

    /// <summary>
    /// The free wind in which the plant, at the powers that it gave, has the winds that its anemometers read. It goes
    /// by their median, which a few wrong ones cannot move. Null without any.
    /// </summary>
    public double? FreeWindMs(FarmPlant plant, double directionDeg, double? turbulence)
    {
        var measured = log.Turbines.Select((turbine, index) => (Index: index, Ms: (double)turbine.WindsMs[_slot]))
            .Where(one => double.IsFinite(one.Ms))
            .ToList();
        if (measured is [])
        {
            return null;
        }

        var freeMs = measured.Select(one => one.Ms).Median();
        for (var round = 0; round < Rounds && freeMs > CalmMs; round++)
        {
            plant.Aim(AskedWind.Of(freeMs, turbulence, plant.Model.ReferenceIntensity()), directionDeg);
            plant.Run((turbine, _, availableKw) => Math.Clamp(PowerKw(turbine) ?? availableKw, 0, availableKw));
            freeMs *= measured.Select(one => one.Ms / plant.Duties[one.Index].Wind.MeanMs).Median();
        }

        // The plant's curves hold for its usual air, and today's may be denser or thinner.
        var ambientC = Known(log.Turbines.Select(one => (double)one.AmbientsC[_slot]).Where(double.IsFinite).Median());
        return ambientC is { } known ? freeMs * Units.WindInStandardAir(known) / plant.Turbines[0].ToCurveAir : freeMs;
    }

    private static double? Known(double value) => double.IsFinite(value) ? value : null;
}
