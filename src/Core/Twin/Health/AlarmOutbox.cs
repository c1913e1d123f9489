using System.Security.Cryptography;
using System.Text;
using FarmTwin.Core.Monitoring;

namespace FarmTwin.Core.Health;

internal enum AlarmChange
{
    Raised,
    Cleared,
}

/// <summary>What a webhook or an MQTT topic is told of an alarm.</summary>
/// <param name="Id">The same in every repeat of this message.</param>
/// <param name="RaisedId">The id of the message that raised the alarm.</param>
internal sealed record AlarmMessage(
    string Id, string Farm, string Turbine, AlarmChange Change, Alarm Alarm, string RaisedId);

/// <param name="RaisedId">Null for one that had ended before the receiver could be told.</param>
internal sealed record KnownAlarm(string Turbine, Alarm Alarm, string? RaisedId);

/// <summary>What one receiver knows of a farm's alarms, and the messages that it has yet to take.</summary>
/// <remarks>
/// Alarms are a fold over the history, so late records or new settings can move, add or remove past ones. The outbox
/// therefore compares states: a receiver always learns which alarms are open, and of ended ones only if they are new.
/// </remarks>
internal sealed record AlarmOutbox
{
    /// <summary>With so many waiting it adds no more. It catches up with the farm once they have been taken.</summary>
    public const int MostPending = 1000;

    /// <summary>An alarm that ended longer than this before the farm's last record is history, and no news.</summary>
    private static readonly TimeSpan NewsFor = TimeSpan.FromDays(31);

    /// <summary>Monitors judge a day when the next has begun, so an alarm can appear in days already seen.</summary>
    private static readonly TimeSpan JudgedWithin = TimeSpan.FromDays(2);

    /// <summary>The oldest first.</summary>
    public ImmutableArray<AlarmMessage> Pending { get; init; } = [];

    /// <summary>The open alarms, and those that ended so lately that they could be taken for new.</summary>
    public ImmutableArray<KnownAlarm> Known { get; init; } = [];

    /// <summary>The farm's last record when it was last looked at; null before the first look.</summary>
    public DateTime? SeenUntil { get; init; }

    /// <summary>How many alarms were raised, by turbine and kind. It tells a second raising from a repeat.</summary>
    public ImmutableDictionary<string, int> Raisings { get; init; } = [];

    /// <summary>Without this message and those before it.</summary>
    public AlarmOutbox Delivered(string id) =>
        this with { Pending = Pending[(Pending.Select(message => message.Id).ToList().IndexOf(id) + 1)..] };

    /// <summary>With messages for what has changed. It is the same instance if there is nothing to store.</summary>
    public AlarmOutbox After(FarmHealth farm)
    {
        var last = farm.Turbines.Max(turbine => (DateTime?)turbine.Last) ?? SeenUntil;
        if (last is null || Pending.Length >= MostPending)
        {
            return this;
        }

        var knownOf = Known.ToLookup(one => one.Turbine);
        var alarmsOf = farm.Turbines.ToDictionary(turbine => turbine.Id, turbine => turbine.Alarms);
        var look = new Look(this, farm.Farm, last.Value);
        foreach (var id in alarmsOf.Keys.Union(knownOf.Select(own => own.Key)))
        {
            look.Compare(id, [.. knownOf[id]], [.. alarmsOf.GetValueOrDefault(id, [])]);
        }

        return look.Result();
    }

    /// <summary>One comparison of what is known with the farm's alarms.</summary>
    private sealed class Look(AlarmOutbox before, string farm, DateTime last)
    {
        private readonly List<AlarmMessage> _messages = [];
        private readonly List<KnownAlarm> _known = [];
        private ImmutableDictionary<string, int> _raisings = before.Raisings;

        public void Compare(string turbine, List<KnownAlarm> known, List<Alarm> alarms)
        {
            foreach (var (earlier, alarm) in Paired(known, alarms))
            {
                Follow(earlier, alarm);
            }

            foreach (var alarm in alarms)
            {
                var isNews = alarm.ClearedAt is not { } cleared
                    || (cleared > before.SeenUntil - JudgedWithin && cleared > last - NewsFor);
                Follow(new(turbine, alarm with { ClearedAt = null }, RaisedId: null), alarm, isNews);
            }
        }

        public AlarmOutbox Result() => _messages is [] && last == before.SeenUntil ? before : new()
        {
            Pending = [.. before.Pending, .. _messages.OrderBy(one => one.Alarm.ClearedAt ?? one.Alarm.RaisedAt)],
            Known = [.. _known.Where(one => one.Alarm.ClearedAt is not { } cleared || cleared > last - JudgedWithin)],
            SeenUntil = last,
            Raisings = _raisings,
        };

        /// <summary>Takes each known alarm's present form out of the list; null where it has none.</summary>
        private List<(KnownAlarm, Alarm?)> Paired(List<KnownAlarm> known, List<Alarm> alarms)
        {
            Func<Alarm, Alarm, bool>[] tests =
            [
                (earlier, alarm) => (earlier.RaisedAt, earlier.Signal) == (alarm.RaisedAt, alarm.Signal),
                (earlier, alarm) => earlier.RaisedAt == alarm.RaisedAt,
                (earlier, alarm) => alarm.RaisedAt <= (earlier.ClearedAt ?? before.SeenUntil)
                    && (alarm.ClearedAt is null || alarm.ClearedAt >= earlier.RaisedAt),
            ];
            var partners = new Alarm?[known.Count];
            foreach (var fits in tests)
            {
                foreach (var (index, (_, earlier, _)) in known.Index().Where(one => partners[one.Index] is null))
                {
                    partners[index] = alarms.FindLast(alarm =>
                        (alarm.Kind, alarm.Component) == (earlier.Kind, earlier.Component) && fits(earlier, alarm));
                    alarms.Remove(partners[index]!);
                }
            }

            return [.. known.Zip(partners)];
        }

        /// <param name="alarm">Null if the history no longer holds it.</param>
        private void Follow(KnownAlarm earlier, Alarm? alarm, bool isNews = false)
        {
            var wasOpen = earlier.Alarm.ClearedAt is null;
            if (alarm is null)
            {
                if (wasOpen)
                {
                    var at = new[] { last, earlier.Alarm.RaisedAt }.Max();
                    const string Why = "withdrawn, since the records or the settings no longer show it";
                    Clear(earlier, earlier.Alarm with { ClearedAt = at, Evidence = Why });
                }

                return;
            }

            var isReopened = !wasOpen && alarm.ClearedAt is null;
            if (isNews || isReopened)
            {
                earlier = earlier with { RaisedId = Raise(earlier.Turbine, alarm) };
            }

            if (wasOpen && alarm.ClearedAt is not null)
            {
                Clear(earlier, alarm);
            }

            _known.Add(earlier with { Alarm = alarm });
        }

        private string Raise(string turbine, Alarm alarm)
        {
            var key = $"{alarm.Kind.Kebab()} {turbine}";
            _raisings = _raisings.SetItem(key, _raisings.GetValueOrDefault(key) + 1);
            var id = IdOf($"{key}\n{_raisings[key]} {alarm.RaisedAt:O}");
            _messages.Add(new(id, farm, turbine, AlarmChange.Raised, alarm with { ClearedAt = null }, id));
            return id;
        }

        private void Clear(KnownAlarm earlier, Alarm alarm)
        {
            if (earlier.RaisedId is { } raisedId)
            {
                _messages.Add(new(IdOf(raisedId), farm, earlier.Turbine, AlarmChange.Cleared, alarm, raisedId));
            }
        }

        /// <summary>From the content, so that a look that is repeated after a crash gives the same ids.</summary>
        private string IdOf(string content) => Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes($"{farm}\n{content}")).AsSpan(0, 16));
    }
}
