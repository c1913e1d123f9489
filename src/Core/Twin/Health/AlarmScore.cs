using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Health;

/// <summary>A row of a failure log.</summary>
/// <param name="Component">Null if the log names none. Any alarm of the turbine then warns of it.</param>
internal sealed record LoggedFailure(string Turbine, Component? Component, DateTime At, string? Remark);

/// <param name="LeadDays">From the first alarm that warned of it; null if none did.</param>
/// <param name="IsScored">False where the twin has no records to have warned from.</param>
/// <param name="Reason">Why there is no lead.</param>
internal sealed record ScoredFailure(
    string Turbine, Component? Component, DateTime At, string? Remark, double? LeadDays, bool IsScored, string? Reason);

internal sealed record FalseAlarm(string Turbine, Alarm Alarm);

/// <summary>What the same alarms score when they are moved to other times.</summary>
/// <param name="Warned">The mean over the shifts.</param>
/// <param name="AsGoodShare">The share of the shifts that warn of as many failures, or more.</param>
internal sealed record ChanceScore(int Shifts, double Warned, double AsGoodShare);

/// <summary>
/// A farm's alarms held against its failure log. An alarm warns of a failure of its turbine and component if it was
/// raised before, and either within the window or still open. One that warns of none is false.
/// </summary>
/// <param name="Chance">Null if the records are too short to shift alarms in; a notice says so.</param>
internal sealed record AlarmScore(
    string Farm,
    double WindowDays,
    int Scored,
    int Warned,
    double TurbineYears,
    double FalseAlarmsPerTurbineYear,
    ChanceScore? Chance,
    ImmutableArray<ScoredFailure> Events,
    ImmutableArray<FalseAlarm> FalseAlarms,
    ImmutableArray<string> Notices)
{
    public const double UsualWindowDays = 60;

    /// <summary>A turbine's records often end as it fails, or a little before.</summary>
    private const double DaysAfterRecords = 7;

    private const int MostShifts = 200;

    public static AlarmScore Of(FarmHealth farm, IReadOnlyList<LoggedFailure> log, double windowDays)
    {
        InvalidInputException.ThrowIfOutside(windowDays, 1, 3650, "`windowDays`");
        TurbineHealth? Find(string id) => farm.Turbines.FirstOrDefault(turbine => turbine.Id == id)
            ?? farm.Turbines.FirstOrDefault(turbine => Names.Loose(turbine.Id) == Names.Loose(id));

        var found = log.Select(failure => failure.Turbine).Distinct().ToDictionary(id => id, Find);
        var byTurbine = log.ToLookup(failure => found[failure.Turbine]?.Id);
        var turbines = farm.Turbines.ToDictionary(
            turbine => turbine.Id, turbine => new Timeline(turbine, [.. byTurbine[turbine.Id]], windowDays));
        var events = log.OrderBy(failure => failure.At)
            .Select(failure => Score(failure, found[failure.Turbine] is { } own ? turbines[own.Id] : null))
            .ToImmutableArray();
        var warned = events.Count(one => one.LeadDays is not null);
        var falseAlarms = turbines.Values.SelectMany(turbine => turbine.FalseAlarms()).ToImmutableArray();
        var years = farm.Turbines.Sum(turbine => turbine.Records) / (Scada.ScadaRecord.PerDay * Units.DaysPerYear);
        var chance = ByChance([.. turbines.Values], windowDays, warned);
        var unscored = farm.Turbines.SelectMany(turbine => turbine.Alarms).Where(alarm => ComponentOf(alarm) is null);
        string?[] notices =
        [
            chance is null ? "The records are too short to tell what shifted alarms would score." : null,
            Names.List(unscored.CountBy(alarm => alarm.Kind).Select(kind => $"{kind.Value} {kind.Key.Kebab()}"))
                is { Length: > 0 } kinds
                ? $"These alarms name no component, and are not scored: {kinds}."
                : null,
        ];
        return new(
            farm.Farm,
            windowDays,
            events.Count(one => one.IsScored),
            warned,
            years.Places(3),
            years > 0 ? (falseAlarms.Length / years).Places(3) : throw NoRecords(farm),
            chance,
            events,
            falseAlarms,
            [.. notices.OfType<string>()]);
    }

    private static InvalidInputException NoRecords(FarmHealth farm) => new($"Farm '{farm.Farm}' has no records.");

    private static Component? ComponentOf(Alarm alarm) =>
        alarm.Kind is AlarmKind.Gearbox or AlarmKind.DriveTrain ? Component.Gearbox : alarm.Component;

    private static ScoredFailure Score(LoggedFailure failure, Timeline? turbine)
    {
        var isScored = turbine?.Covers(failure) is true;
        var leadDays = isScored ? turbine!.LeadDays(failure, shiftDays: 0)?.Places(1) : null;
        var reason = (turbine, isScored, leadDays) switch
        {
            (null, _, _) => "the farm has no such turbine",
            (_, false, _) => "outside the turbine's records",
            (_, _, null) => "missed",
            _ => null,
        };
        var id = turbine?.Id ?? failure.Turbine;
        return new(id, failure.Component, failure.At, failure.Remark, leadDays, isScored, reason);
    }

    /// <summary>Shifts that are shorter than the window, either way round, would keep what the alarms know.</summary>
    private static ChanceScore? ByChance(List<Timeline> turbines, double windowDays, int warned)
    {
        var spareDays = turbines.Select(turbine => turbine.Days).DefaultIfEmpty().Max() - 2 * windowDays;
        var shifts = (int)Math.Min(MostShifts, spareDays);
        if (shifts < 1)
        {
            return null;
        }

        var scores = Enumerable.Range(0, shifts)
            .Select(shift => windowDays + spareDays * (shift + 0.5) / shifts)
            .Select(shiftDays => turbines.Sum(turbine => turbine.Warned(shiftDays)))
            .ToList();
        return new(shifts, scores.Average().Places(2), ((double)scores.Count(one => one >= warned) / shifts).Places(3));
    }

    /// <summary>One turbine's alarms and failures, in days from its first record.</summary>
    private sealed class Timeline(TurbineHealth turbine, List<LoggedFailure> failures, double windowDays)
    {
        private readonly List<Alarm> _alarms = [.. turbine.Alarms.Where(alarm => ComponentOf(alarm) is not null)];

        public string Id => turbine.Id;

        public double Days { get; } = (turbine.Last - turbine.First).TotalDays + DaysAfterRecords;

        public bool Covers(LoggedFailure failure) => DayOf(failure.At) is > 0 and var day && day <= Days;

        public double? LeadDays(LoggedFailure failure, double shiftDays) =>
            _alarms.Max(alarm => LeadDays(alarm, failure, shiftDays));

        public int Warned(double shiftDays) =>
            failures.Count(one => Covers(one) && LeadDays(one, shiftDays) is not null);

        public IEnumerable<FalseAlarm> FalseAlarms() => _alarms
            .Where(alarm => failures.TrueForAll(failure => LeadDays(alarm, failure, shiftDays: 0) is null))
            .Select(alarm => new FalseAlarm(turbine.Id, alarm));

        private double DayOf(DateTime time) => (time - turbine.First).TotalDays;

        /// <param name="shiftDays">An alarm that is moved past the end of the records comes in at their start.</param>
        private double? LeadDays(Alarm alarm, LoggedFailure failure, double shiftDays)
        {
            var raised = DayOf(alarm.RaisedAt);
            var openDays = (alarm.ClearedAt is { } cleared ? DayOf(cleared) : Days) - raised;
            var lead = DayOf(failure.At) - raised;
            if (shiftDays > 0)
            {
                lead = ((lead - shiftDays) % Days + Days) % Days;
            }

            var fits = failure.Component is null || failure.Component == ComponentOf(alarm);
            return fits && lead > 0 && lead <= Math.Max(windowDays, openDays) ? lead : null;
        }
    }
}
