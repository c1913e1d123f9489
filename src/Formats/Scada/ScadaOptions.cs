using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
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

    /// <summary>Mapped to this, a channel is not read.</summary>
    public const string NoColumn = "none";

    /// <summary>Column names by field: time, turbine or a channel's name.</summary>
    public ImmutableDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    public ImmutableDictionary<Channel, Unit> Units { get; init; } = ImmutableDictionary<Channel, Unit>.Empty;

    public string? Turbine { get; init; }

    public DateTimeZone? Zone { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Stamp? Stamp { get; init; }

    /// <summary>From the text of the flags of the same names.</summary>
    public static ScadaOptions Parse(
        IEnumerable<string>? map = null,
        IEnumerable<string>? unit = null,
        string? turbine = null,
        string? timezone = null,
        string? dateOrder = null,
        string? stamp = null)
    {
        string[] channels = [.. ChannelSet.AllChannels.Select(Names.Kebab)];
        return new()
        {
            Columns = Pairs(map, "--map", "COLUMN", [TimeField, TurbineField, .. channels]),
            Units = Pairs(unit, "--unit", "UNIT", channels)
                .Select(pair => (Channel: Names.Parse<Channel>(pair.Key, "--unit"), Text: pair.Value))
                .ToImmutableDictionary(pair => pair.Channel, pair => ParseUnit(pair.Channel, pair.Text)),
            Turbine = turbine is null ? null : Names.Checked(turbine.Trim(), "turbine"),
            Zone = timezone is null ? null : LocalClock.FindZone(timezone) ?? throw new InvalidInputException(
                $"--timezone: '{timezone}' is not known. Give a name such as Europe/Paris, UTC, or UTC+01:00."),
            DateOrder = dateOrder is null ? null : Names.Parse<DateOrder>(dateOrder, "--date-order"),
            Stamp = stamp is null ? null : Names.Parse<Stamp>(stamp, "--stamp"),
        };
    }

    private static Unit ParseUnit(Channel channel, string text)
    {
        var quantity = ChannelSpec.Of(channel).Quantity;
        return Unit.Find(text) is { } unit && unit.Quantity == quantity
            ? unit
            : throw new InvalidInputException(
                $"--unit: {channel.Kebab()} takes {Names.List(Unit.Of(quantity).Select(u => u.Name))}, not '{text}'.");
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
