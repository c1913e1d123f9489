using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Calibrating;

/// <summary>The undisturbed wind of each slot of a log, from its anemometers and vanes. No power enters it.</summary>
internal sealed class FreeWinds
{
    private const double GoldenShare = 0.6180339887498949;

    private readonly FarmLog _log;
    private readonly double[] _recordedDeg;

    /// <param name="log">Of all the farm's turbines, or some.</param>
    /// <param name="wakes">Of the whole farm.</param>
    public FreeWinds(FarmLog log, FarmCalibration calibration, WakeTable wakes)
    {
        var own = log.Turbines.Select(turbine => calibration.Turbines.GetValueOrDefault(turbine.Id)).ToList();
        _log = log;
        _recordedDeg = Vanes.DirectionsDeg(log, own.ConvertAll(turbine => turbine?.VaneOffsetDeg ?? 0));
        var filledDeg = Filled(_recordedDeg);
        var meansMs = Anemometers.MeanWindsMs(log, filledDeg, own.ConvertAll(turbine => turbine?.WindShare));
        var offsetDeg = calibration.NorthOffsetDeg ?? 0;
        DirectionsDeg = Array.ConvertAll(filledDeg, degrees => ByDirection.Wrapped(degrees + offsetDeg));
        SpeedsMs = [.. meansMs.Zip(DirectionsDeg, wakes.FreeWindMs)];
        AmbientsC = [.. Enumerable.Range(0, log.Slots).Select(slot => Median(slot, turbine => turbine.AmbientsC))];
    }

    /// <summary>NaN where no anemometer tells.</summary>
    public double[] SpeedsMs { get; }

    /// <summary>From true north. Where none was recorded, one stands in.</summary>
    public double[] DirectionsDeg { get; }

    /// <summary>NaN where none was recorded.</summary>
    public double[] AmbientsC { get; }

    /// <summary>A slot without a direction gets one of the others', or of a usual rose, evenly spread.</summary>
    public static double[] Filled(double[] directionsDeg)
    {
        var known = Array.FindAll(directionsDeg, double.IsFinite);
        var usual = new Climate();
        double StandIn(double share) =>
            known.Length > 0 ? known[(int)(share * known.Length)] : usual.DirectionDeg(share);
        return [.. directionsDeg.Select((own, slot) => double.IsFinite(own) ? own : StandIn(slot * GoldenShare % 1))];
    }

    public bool HasDirection(int slot) => double.IsFinite(_recordedDeg[slot]);

    /// <summary>The factor on a slot's wind that gives its power in the turbine's usual air.</summary>
    public double ToUsualAir(int slot, PlantTurbine turbine) =>
        double.IsNaN(AmbientsC[slot]) ? 1 : Units.WindInStandardAir(AmbientsC[slot]) / turbine.ToCurveAir;

    /// <summary>The slots that have a wind.</summary>
    public IEnumerable<ScadaRecord> Records()
    {
        foreach (var slot in Enumerable.Range(0, _log.Slots).Where(slot => double.IsFinite(SpeedsMs[slot])))
        {
            var readings = default(Readings);
            void Set(Channel channel, double value)
            {
                if (double.IsFinite(value))
                {
                    readings.Set(channel, value);
                }
            }

            Set(Channel.WindSpeed, SpeedsMs[slot]);
            Set(Channel.WindDirection, DirectionsDeg[slot]);
            Set(Channel.WindSpeedStd, Median(slot, turbine => turbine.DeviationsMs));
            Set(Channel.AmbientTemperature, AmbientsC[slot]);
            yield return new(_log.StartOf(slot), readings);
        }
    }

    /// <summary>Of an even number the lower, since wakes raise a deviation and the sun a thermometer.</summary>
    private double Median(int slot, Func<TurbineLog, float[]> channel)
    {
        var values = _log.Turbines.Select(turbine => channel(turbine)[slot]).Where(float.IsFinite).Order().ToList();
        return values.Count == 0 ? double.NaN : values[(values.Count - 1) / 2];
    }
}
