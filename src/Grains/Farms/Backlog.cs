using System.Text.Json.Serialization;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;

namespace FarmTwin.Grains.Farms;

/// <summary>The starts of a turbine's first and last folded records.</summary>
internal sealed record RecordedTime(DateTime First, DateTime Last);

/// <summary>The days that one turbine must fold again: all from <paramref name="From"/> on.</summary>
/// <param name="ChangedTo">The last day that an import has changed; null if none has.</param>
internal sealed record Arrears(DateOnly From, DateOnly? ChangedTo)
{
    /// <summary>
    /// New with every change, and whenever the farm is activated, since the stored backlog may lag behind live records.
    /// </summary>
    [JsonIgnore]
    public Guid Revision { get; } = Guid.NewGuid();
}

/// <summary>
/// What a farm has left to do before its health shows all of its history, in the order in which it is done. It is noted
/// no later than the history changes, so that after a crash the farm folds too much rather than too little.
/// </summary>
internal sealed record Backlog
{
    /// <summary>About a third of a second of folding.</summary>
    private const int LongFromTurbineDays = 600;

    /// <summary>A turbine's day of votes takes about a tenth of the time of its own fold.</summary>
    private const double VoteShare = 0.1;

    public static Backlog None { get; } = new();

    /// <summary>The turbines whose records may still be stored in format 1.</summary>
    public ImmutableArray<string> InFormat1 { get; init; } = [];

    /// <summary>The turbines that must forget all that they have folded. Some may have left the farm.</summary>
    public ImmutableArray<string> Stale { get; init; } = [];

    public ImmutableDictionary<string, Arrears> Turbines { get; init; } = [];

    /// <summary>The first day whose votes must be held again; null for none.</summary>
    public DateOnly? VotesFrom { get; init; }

    /// <summary>Whether the turbines' standings must be written again. That ends every backlog.</summary>
    public bool HasStandings { get; init; }

    /// <summary>
    /// Whether the turbines fold into drafts, so that readers can be answered from their settled twins.
    /// </summary>
    public bool IsDrafted { get; init; }

    /// <summary>Whether there are no settled twins to answer from, as after an upgrade or a restore.</summary>
    public bool IsRebuilding { get; init; }

    [JsonIgnore]
    public bool IsEmpty => !HasStandings && !IsRebuilding;

    public Backlog With(string turbine, DateOnly from, DateOnly? changedTo = null)
    {
        var before = Turbines.GetValueOrDefault(turbine);
        var arrears = new Arrears(Earlier(before?.From, from), new[] { before?.ChangedTo, changedTo }.Max());
        return WithVotesFrom(from) with { Turbines = Turbines.SetItem(turbine, arrears) };
    }

    /// <summary>For a change that leaves what the turbine tells its farm as it is.</summary>
    public Backlog WithoutVotes(string turbine, DateOnly from) => With(turbine, from) with { VotesFrom = VotesFrom };

    public Backlog WithVotesFrom(DateOnly day) =>
        this with { VotesFrom = Earlier(VotesFrom, day), HasStandings = true };

    public bool Covers(ChangedDays days) =>
        Turbines.GetValueOrDefault(days.Turbine) is { } noted && noted.From <= days.From && days.To <= noted.ChangedTo;

    /// <summary>Whether it holds imports into one day, and nothing else.</summary>
    public bool LiesWithin(int dayNumber) =>
        !IsDrafted
        && VotesFrom?.DayNumber == dayNumber
        && !Turbines.IsEmpty
        && Turbines.Values.All(arrears => arrears.ChangedTo?.DayNumber == dayNumber);

    /// <summary>An estimate, from the days that each turbine must fold.</summary>
    public bool IsLong(ImmutableDictionary<string, RecordedTime> recorded)
    {
        var turbineDays = Turbines.Sum(turbine =>
            DaysFrom(turbine.Value.From, recorded.GetValueOrDefault(turbine.Key), turbine.Value.ChangedTo));
        var voteDays = VotesFrom is { } from ? recorded.Values.Sum(time => DaysFrom(from, time, changedTo: null)) : 0;
        return turbineDays + VoteShare * voteDays > LongFromTurbineDays;
    }

    private static DateOnly Earlier(DateOnly? noted, DateOnly day) => noted < day ? noted.Value : day;

    private static double DaysFrom(DateOnly from, RecordedTime? time, DateOnly? changedTo)
    {
        var first = from == DateOnly.MinValue ? time?.First.Day() : from;
        var last = new[] { time?.Last.Day(), changedTo }.Max();
        return Math.Max(0, last?.DayNumber - first?.DayNumber + 1 ?? 0);
    }
}
