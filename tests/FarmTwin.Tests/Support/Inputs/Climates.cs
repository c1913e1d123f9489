using FarmTwin.Core.Scada;
using FarmTwin.Core.Wind;

namespace FarmTwin.Tests.Support;

/// <summary>Records whose winds are the quantiles of a Rayleigh climate, so that they have no noise.</summary>
internal static class Climates
{
    public const int Year = 36_525 * 144 / 100;

    /// <summary>Each day's winds rise from calm to storm, and the turbine runs from 3 to 25 m/s.</summary>
    /// <param name="referenceIntensity">Null for records without a wind deviation.</param>
    public static ScadaRecord[] Rayleigh(
        int count, double meanMs, double? referenceIntensity, params (Channel, double)[] others) =>
    [
        .. Enumerable.Range(0, count).Select(i =>
        {
            var (day, slot) = Math.DivRem(i, ScadaRecord.PerDay);
            var share = (slot + (day * 0.618034 + 0.5) % 1) / ScadaRecord.PerDay;
            var windMs = meanMs * Math.Sqrt(-4 / Math.PI * Math.Log(1 - share));
            return new ScadaRecord(Samples.Start.AddMinutes(10 * i), Samples.Readings(
            [
                (Channel.WindSpeed, windMs),
                (Channel.WindSpeedStd, WindCondition.FromReferenceIntensity(windMs, referenceIntensity ?? 0).StdMs),
                .. others,
            ]));
        }),
    ];
}
