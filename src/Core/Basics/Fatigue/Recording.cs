namespace FarmTwin.Core.Fatigue;

/// <summary>One channel of a recording.</summary>
/// <param name="Unit">As the file spells it; null if it does not.</param>
internal sealed record Signal(string Name, string? Unit, double[] Values);

/// <summary>Fast channels that were sampled together.</summary>
/// <param name="Seconds">Rising.</param>
/// <param name="Signals">The channels that were read, under the names by which they were asked for.</param>
/// <param name="Channels">The names of all channels in the source.</param>
internal sealed record Recording(
    double[] Seconds, IReadOnlyDictionary<string, Signal> Signals, ImmutableArray<string> Channels)
{
    /// <summary>Four weeks at 20 Hz.</summary>
    public const int MostSamples = 50_000_000;

    /// <summary>Keeps a twentieth power of any range finite. Real loads in newton-metres stay below 10¹⁰.</summary>
    public const double LargestValue = 1e14;

    /// <summary>If not, the samples are taken to be a second apart, and to last a second each.</summary>
    public bool IsTimed { get; init; } = true;

    /// <summary>When second 0 was, if the source says.</summary>
    public DateTime? Start { get; init; }

    public double DurationSeconds => IsTimed && Seconds.Length > 0 ? Seconds[^1] - Seconds[0] : Seconds.Length;

    public string Listing() => Names.List(Channels.Select(name => $"'{name}'"), most: 150);

    /// <param name="flag">What named the channel.</param>
    public Signal Require(string channel, string flag) => Signals.GetValueOrDefault(channel)
        ?? throw new InvalidInputException($"{flag}: '{channel}' is not one of the file's channels: {Listing()}.");

    public Recording From(double? seconds)
    {
        // A time that was computed from a step is a rounding error off the one that the user reads.
        var first = Seconds.TakeWhile(time => time < seconds - 1e-7).Count();
        if (first == 0)
        {
            return this;
        }

        if (first == Seconds.Length)
        {
            throw new InvalidInputException($"The series ends before `from` {seconds}.");
        }

        return this with
        {
            Seconds = Seconds[first..],
            Signals = Signals.ToDictionary(
                pair => pair.Key, pair => pair.Value with { Values = pair.Value.Values[first..] }),
        };
    }
}
