using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Calibrating;

/// <summary>A calibrated twin, for a study or a simulation to start from.</summary>
/// <param name="FreeWind">Of its last two years, as encoded parts.</param>
/// <param name="Backtest">On every other week; null if its records are too few for one.</param>
internal sealed record TwinCopy(FarmModel Farm, byte[] FreeWind, BacktestSummary? Backtest)
{
    /// <summary>Spread over a farm, this many turbines find its free wind.</summary>
    public const int TurbinesForWind = 12;

    /// <summary>The mean of the free wind over that of the anemometers.</summary>
    public double FreePerMeasuredWind { get; init; } = 1;

    /// <param name="forWind">Every day's records of some of the turbines.</param>
    public static TwinCopy Of(FarmModel twin, FarmCalibration calibration, FarmLog forWind, BacktestSummary? backtest)
    {
        var farm = calibration.AppliedOverYearsTo(twin).RequireRatings();
        var inService = farm.With((turbine, _) => turbine with { IsStopped = false });
        var wakes = new WakeTable(inService);
        ScadaPart[] parts = [.. new FreeWinds(forWind, calibration, wakes).Records().Select(record => record.ToPart())];
        var winds = Array.ConvertAll(
            parts, part => (Ms: part.Readings.WindMs!.Value, Degrees: part.Readings[Channel.WindDirection]!.Value));
        var measuredMs = winds.Sum(wind => wind.Ms * wakes.MeanShare(wind.Ms, wind.Degrees));
        return new(farm with { IsTwin = true }, PartCodec.Encode(parts), backtest)
        {
            FreePerMeasuredWind = measuredMs > 0 ? winds.Sum(wind => wind.Ms) / measuredMs : 1,
        };
    }

    public ScadaRecord[] Weather() => DayBlock.Records(PartCodec.Decode(FreeWind));
}
