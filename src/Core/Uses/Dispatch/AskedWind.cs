using FarmTwin.Core.Sites;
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

    /// <param name="siteIntensity">The reference intensity that health counts on, if there is a twin.</param>
    public static WindCondition Of(double windSpeedMs, double? turbulence, double? siteIntensity) =>
        turbulence is { } intensity
            ? WindCondition.FromIntensity(windSpeedMs, intensity)
            : WindCondition.FromReferenceIntensity(windSpeedMs, siteIntensity ?? Site.TypicalIntensity);
}
