using System.Runtime.InteropServices;

namespace FarmTwin.Core.Life;

/// <summary>A moment of a day, in the ticks of <see cref="LoadLine"/>, with the load then.</summary>
internal readonly record struct Turn(int Tick, float Knm);

/// <summary>The ticks from one up to, and without, another.</summary>
internal readonly record struct Stretch(int From, int To)
{
    public bool Holds(int tick) => From <= tick && tick < To;
}

/// <summary>
/// One load over one day: the time that was recorded, and the turning points, which hold all fatigue.
/// </summary>
/// <param name="Stretches">In order, and apart.</param>
/// <param name="Turns">In order. A recording's first and last samples are among them, as it may yet go on.</param>
internal sealed record LoadLine(Stretch[] Stretches, Turn[] Turns)
{
    public const int TicksASecond = 10_000;
    public const int TicksADay = 86_400 * TicksASecond;

    private const byte Format = 1;

    public static LoadLine Empty { get; } = new([], []);

    public static int TickOf(TimeSpan sinceMidnight) => (int)Math.Round(sinceMidnight.TotalSeconds * TicksASecond);

    /// <summary>The ends, and each sample at which the load turns; of equal samples in a row, the first.</summary>
    public static List<Turn> TurningPoints(IEnumerable<Turn> samples)
    {
        var turns = new List<Turn>();
        foreach (var sample in samples)
        {
            if (turns is [.., var before, var last] && sample.Knm != last.Knm
                && sample.Knm > last.Knm == last.Knm > before.Knm)
            {
                turns[^1] = sample;
            }
            else if (turns.Count == 0 || sample.Knm != turns[^1].Knm)
            {
                turns.Add(sample);
            }
        }

        return turns;
    }

    /// <summary>
    /// The steady load with the same mean of its power to a slope. The load is taken to go straight from turn to turn,
    /// and Simpson's rule gives each stretch.
    /// </summary>
    public static double Level(IReadOnlyList<Turn> turns, double slope)
    {
        double Raised(double knm) => Math.Pow(Math.Abs(knm), slope);
        double Mean(double from, double to) => (Raised(from) + 4 * Raised((from + to) / 2) + Raised(to)) / 6;

        double ticks = turns[^1].Tick - turns[0].Tick;
        var sum = turns.Zip(turns.Skip(1), (from, to) => (to.Tick - from.Tick) * Mean(from.Knm, to.Knm)).Sum();
        return ticks > 0 ? Math.Pow(sum / ticks, 1 / slope) : Math.Abs(turns[0].Knm);
    }

    public static LoadLine Decode(byte[] bytes)
    {
        if (bytes[0] != Format)
        {
            throw new InvalidDataException($"Loads in format {bytes[0]} need a newer FarmTwin.");
        }

        var body = bytes.AsSpan(1 + sizeof(int));
        var split = BitConverter.ToInt32(bytes, 1) * 2 * sizeof(int);
        return new(
            [.. MemoryMarshal.Cast<byte, Stretch>(body[..split])], [.. MemoryMarshal.Cast<byte, Turn>(body[split..])]);
    }

    /// <summary>Little-endian: a format byte, the number of stretches, and 8 bytes for each stretch and turn.</summary>
    public byte[] Encode() =>
    [
        Format,
        .. BitConverter.GetBytes(Stretches.Length),
        .. MemoryMarshal.AsBytes(Stretches.AsSpan()),
        .. MemoryMarshal.AsBytes(Turns.AsSpan()),
    ];

    public double SecondsWithin(Stretch window)
    {
        var ticks = 0;
        for (var i = FirstEndingAfter(window.From); i < Stretches.Length && Stretches[i].From < window.To; i++)
        {
            ticks += Math.Min(Stretches[i].To, window.To) - Math.Max(Stretches[i].From, window.From);
        }

        return (double)ticks / TicksASecond;
    }

    /// <summary>This line, with the older one for the time that it does not cover.</summary>
    public LoadLine Over(LoadLine older)
    {
        var rest = older.Without(this);
        return new(
            Joined(rest.Stretches.Concat(Stretches).OrderBy(stretch => stretch.From)),
            [.. rest.Turns.Concat(Turns).OrderBy(turn => turn.Tick)]);
    }

    public LoadLine Without(LoadLine other) => new(
        [.. Stretches.SelectMany(other.Uncovered)],
        Array.FindAll(Turns, turn => other.SecondsWithin(new(turn.Tick, turn.Tick + 1)) == 0));

    /// <param name="stretches">By their beginnings.</param>
    public static Stretch[] Joined(IEnumerable<Stretch> stretches)
    {
        var joined = new List<Stretch>();
        foreach (var stretch in stretches)
        {
            if (joined is [.., var last] && stretch.From <= last.To)
            {
                joined[^1] = last with { To = Math.Max(last.To, stretch.To) };
            }
            else
            {
                joined.Add(stretch);
            }
        }

        return [.. joined];
    }

    private IEnumerable<Stretch> Uncovered(Stretch window)
    {
        var from = window.From;
        for (var i = FirstEndingAfter(from); i < Stretches.Length && Stretches[i].From < window.To; i++)
        {
            if (Stretches[i].From > from)
            {
                yield return new(from, Stretches[i].From);
            }

            from = Stretches[i].To;
        }

        if (from < window.To)
        {
            yield return new(from, window.To);
        }
    }

    private int FirstEndingAfter(int tick) => ~Stretches.AsSpan().BinarySearch(new After(tick));

    private readonly struct After(int tick) : IComparable<Stretch>
    {
        public int CompareTo(Stretch other) => other.To <= tick ? 1 : -1;
    }
}
