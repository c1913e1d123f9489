using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Tables;
using NodaTime;

namespace FarmTwin.Formats.Scada;

/// <summary>Which end of its interval a row's time marks.</summary>
internal enum Stamp
{
    Start,
    End,
}

/// <summary>What the user says about files that they cannot say themselves.</summary>
internal sealed record ScadaOptions
{
    public const string TimeField = "time";
    public const string TurbineField = "turbine";

    public const string ClassColumn = "class";

    /// <summary>What an export says of each record beside its class. An import passes over them.</summary>
    public static readonly string[] JudgementColumns = ["expected-power (kW)", "lost-power (kW)", "left-out"];

    /// <summary>Mapped to this, a channel is not read. Kept, it stands for no signal at all.</summary>
    public const string NoColumn = "none";

    /// <summary>Column names by field: time, turbine or a channel's name.</summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    public ImmutableDictionary<Channel, Unit> Units { get; init; } = ImmutableDictionary<Channel, Unit>.Empty;

    /// <summary>Minima, maxima and deviations to keep as signals too: their columns, 'all' or 'none'.</summary>
    public ImmutableArray<string> Keep { get; init; } = [];

    public string? Turbine { get; init; }

    public DateTimeZone? Zone { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Stamp? Stamp { get; init; }

    /// <summary>The time that each row stands for; null to tell it from the gaps between them.</summary>
    public int? StepMinutes { get; init; }

    /// <summary>Columns that the user has named as temperatures, or as none.</summary>
    public Thermometers Thermometers { get; init; } = Thermometers.ByWords;

    /// <summary>The farm's, the latest first.</summary>
    public ImmutableArray<RememberedMapping> Remembered { get; init; } = [];

    /// <summary>Those that the farm has.</summary>
    public ImmutableArray<string> KnownTurbines { get; init; } = [];

    /// <summary>From the text that the user gave for each.</summary>
    public static ScadaOptions Parse(
        IEnumerable<string>? map = null,
        IEnumerable<string>? unit = null,
        string? turbine = null,
        string? timezone = null,
        string? dateOrder = null,
        string? stamp = null,
        IEnumerable<string>? keep = null,
        int? step = null,
        IEnumerable<string>? signal = null)
    {
        string[] channels = [.. ChannelSet.AllChannels.Select(Names.Kebab)];
        InvalidInputException.ThrowIfOutside(step ?? 10, 10, TimeSpan.MinutesPerDay, "`step`, in minutes,");
        if (step % 5 > 0)
        {
            throw new InvalidInputException($"`step` takes a multiple of 5 minutes, not {step}.");
        }
        return new()
        {
            Columns = Pairs(map, "`map`", "COLUMN", [TimeField, TurbineField, .. channels]),
            Units = Pairs(unit, "`unit`", "UNIT", channels)
                .Select(pair => (Channel: Names.Parse<Channel>(pair.Key, "`unit`"), Text: pair.Value))
                .ToImmutableDictionary(pair => pair.Channel, pair => ParseUnit(pair.Channel, pair.Text)),
            Keep = [.. keep ?? []],
            StepMinutes = step,
            Thermometers = Thermometers.Parse(signal ?? []),
            Turbine = turbine is null ? null : Names.Checked(turbine.Trim(), "turbine"),
            Zone = timezone is null ? null : LocalClock.FindZone(timezone) ?? throw new InvalidInputException(
                $"`timezone`: '{timezone}' is not known. Give a name such as Europe/Paris, UTC, or UTC+01:00."),
            DateOrder = dateOrder is null ? null : Names.Parse<DateOrder>(dateOrder, "`dateOrder`"),
            Stamp = stamp is null ? null : Names.Parse<Stamp>(stamp, "`stamp`"),
        };
    }

    public ScadaOptions With(ReadingHints farm) =>
        this with { Remembered = farm.Mappings, KnownTurbines = farm.Turbines };

    /// <summary>Whether a column that is no channel is kept as a signal, if it holds numbers.</summary>
    public bool Keeps(ColumnName column)
    {
        var isUsual = column.Statistic == Statistic.Mean && !Keep.Contains(NoColumn);
        return isUsual
            || Keep.Any(name => name == SignalList.All || ColumnMap.IsNamed(column, name))
            || Thermometers.Stated.GetValueOrDefault(Thermometers.KeyOf(column.Text)) is not null;
    }

    public RememberedMapping? RememberedFor(ImmutableArray<ColumnName> header) =>
        Remembered.FirstOrDefault(mapping => mapping.Fits(header.Select(name => name.Text)));

    /// <summary>These options, over those that the farm remembers for such a header.</summary>
    public ScadaOptions For(ImmutableArray<ColumnName> header)
    {
        if (RememberedFor(header) is not (_, var map, var unit, var timezone, var dateOrder, var stamp) remembered)
        {
            return this;
        }

        var earlier = Parse(map, unit, turbine: null, timezone, dateOrder, stamp);
        return this with
        {
            Columns = earlier.Columns.SetItems(Columns),
            Units = earlier.Units.SetItems(Units),
            Keep = Keep.IsEmpty ? remembered.Keep : Keep,
            Zone = Zone ?? earlier.Zone,
            DateOrder = DateOrder ?? earlier.DateOrder,
            Stamp = Stamp ?? earlier.Stamp,
            StepMinutes = StepMinutes ?? remembered.StepMinutes,
            Thermometers = Thermometers.Over(Thermometers.Parse(remembered.Signal)),
        };
    }

    /// <summary>Null if there is nothing to remember.</summary>
    public RememberedMapping? ToRemember(Header header, ColumnMap map)
    {
        var used = map.Channels
            .Where(mapped => mapped.Key is Channel.WindSpeed or Channel.Power
                || Units.ContainsKey(mapped.Key) || Columns.ContainsKey(mapped.Key.Kebab()))
            .Select(mapped => (int?)mapped.Value)
            .Concat([map.Time, Columns.ContainsKey(TurbineField) ? map.Turbine : null]);
        var names = header.Columns.Where((_, index) => used.Contains(index)).Select(name => name.Text);
        var mapping = new RememberedMapping(
            [.. names.Order(StringComparer.Ordinal)],
            [.. Columns.Select(pair => $"{pair.Key}={pair.Value}").Order(StringComparer.Ordinal)],
            [.. Units.Select(pair => $"{pair.Key.Kebab()}={pair.Value.Name}").Order(StringComparer.Ordinal)],
            Zone?.Id,
            DateOrder?.Kebab(),
            Stamp?.Kebab())
        {
            Keep = Keep,
            StepMinutes = StepMinutes,
            Signal = [.. Thermometers.Pairs()],
        };
        return mapping.Describe().Length > 0 ? mapping : null;
    }

    private static Unit ParseUnit(Channel channel, string text)
    {
        var quantity = ChannelSpec.Of(channel).Quantity;
        return Unit.Find(text) is { } unit && unit.Quantity == quantity
            ? unit
            : throw new InvalidInputException(
                $"`unit`: {channel.Kebab()} takes {Names.List(Unit.Of(quantity).Select(u => u.Name))}, not '{text}'.");
    }

    private static ImmutableDictionary<string, string> Pairs(
        IEnumerable<string>? pairs, string flag, string valueName, string[] fields)
    {
        var parsed = ImmutableDictionary.CreateBuilder<string, string>();
        foreach (var pair in pairs ?? [])
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [var field, { Length: > 0 } value]
                || !fields.Contains(field.ToLowerInvariant()))
            {
                throw new InvalidInputException(
                    $"{flag} takes CHANNEL={valueName}, not '{pair}'. Channels: {Names.List(fields, fields.Length)}.");
            }

            parsed[field.ToLowerInvariant()] = value;
        }

        return parsed.ToImmutable();
    }
}
