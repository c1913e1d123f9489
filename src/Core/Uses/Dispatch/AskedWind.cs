using FarmTwin.Core.Life;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Dispatch;

/// <summary>The wind of a question to the twin, which may leave the turbulence open.</summary>
internal static class AskedWind
{
    public static void Validate(double windSpeedMs, double? turbulence)
    {
        InvalidInputException.ThrowIfOutside(windSpeedMs, 0, 100, "The wind speed in m/s (`windSpeedMs`)");
        InvalidInputException.ThrowIfOutside(turbulence ?? 0, 0, 1, "The turbulence as a fraction (`turbulence`)");
    }

    /// <param name="recordedIntensity">The reference intensity that records show; null if they show none.</param>
    public static WindCondition Of(
        double windSpeedMs, double? turbulence, double? recordedIntensity, DesignBasis design)
    {
        if (turbulence is { } intensity)
        {
            return WindCondition.FromIntensity(windSpeedMs, intensity);
        }

        return WindCondition.FromReferenceIntensity(
            windSpeedMs, recordedIntensity ?? design.TurbulenceClass.ReferenceIntensity());
    }
}
