namespace FarmTwin.Core.Scada;

/// <summary>The time from one instant up to, and without, another.</summary>
internal readonly record struct TimeRange(DateTime From, DateTime To)
{
    public static TimeRange Of(DateOnly day) => new(day.Start(), day.AddDays(1).Start());

    public bool Holds(DateTime time) => From <= time && time < To;

    public bool Overlaps(TimeRange other) => From < other.To && other.From < To;

    public bool Covers(TimeRange other) => From <= other.From && other.To <= To;

    public DateOnly LastDay() => To.AddTicks(-1).Day();

    /// <summary>The part of it that lies in a day, in seconds after that day's midnight.</summary>
    public (int From, int To) SecondsOf(DateOnly day)
    {
        int Seconds(DateTime time) => (int)Math.Clamp((time - day.Start()).TotalSeconds, 0, TimeSpan.SecondsPerDay);
        return (Seconds(From), Seconds(To));
    }
}
