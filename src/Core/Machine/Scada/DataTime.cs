using System.Globalization;

namespace FarmTwin.Core.Scada;

/// <summary>The twin's calendar: UTC days, between limits that catch a mistyped year.</summary>
internal static class DataTime
{
    public const int FirstYear = 1980;
    public const int LastYear = 2099;

    public static DateOnly Day(this DateTime time) => DateOnly.FromDateTime(time);

    public static DateTime Start(this DateOnly day) => day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc);

    public static string Iso(this DateOnly day) => day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public static double UnixSeconds(this DateTime time) => (time - DateTime.UnixEpoch).TotalSeconds;

    /// <summary>To the millisecond.</summary>
    public static DateTime FromUnix(double seconds) => DateTime.UnixEpoch.AddMilliseconds(Math.Round(1000 * seconds));

    public static bool IsPlausible(DateTime time) => time.Year is >= FirstYear and <= LastYear;

    /// <summary>The time in UTC; one without an offset is taken to be UTC already.</summary>
    public static DateTime Checked(DateTime time, string name)
    {
        if (!IsPlausible(time))
        {
            throw new InvalidInputException(
                $"{name} must lie in the years {FirstYear} to {LastYear}, not {time.Year}.");
        }

        return time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);
    }
}
