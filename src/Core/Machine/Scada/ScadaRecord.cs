namespace FarmTwin.Core.Scada;

/// <summary>One turbine's means over the ten minutes from <paramref name="Start"/>, in UTC.</summary>
internal readonly record struct ScadaRecord(DateTime Start, Readings Readings)
{
    public const int Seconds = 600;
    public const int PerHour = 6;
    public const int PerDay = 144;

    public static TimeSpan Duration => new(Seconds * TimeSpan.TicksPerSecond);

    public DateTime End => Start + Duration;

    /// <summary>Which of its day's intervals it is.</summary>
    public int Slot => (int)(Start.Ticks % TimeSpan.TicksPerDay / (Seconds * TimeSpan.TicksPerSecond));

    public static DateTime IntervalHolding(DateTime time) =>
        new(time.Ticks - time.Ticks % Duration.Ticks, DateTimeKind.Utc);

    public bool Follows(in ScadaRecord previous) =>
        Start.Ticks - previous.Start.Ticks == Seconds * TimeSpan.TicksPerSecond;

    public ScadaPart ToPart() => new(Start, Seconds, Readings);
}
