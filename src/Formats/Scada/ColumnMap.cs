using FarmTwin.Core;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>Which of a table's columns holds what: as the user says, else by the words of its name.</summary>
internal sealed class ColumnMap
{
    private static readonly string[] TimeWords =
        ["date", "time", "stamp", "and", "utc", "gmt", "start", "of", "interval", "period", "unix", "epoch"];

    private static readonly string[] TurbineWords =
        ["turbine", "wind", "name", "id", "number", "code", "serial", "asset", "station", "device"];

    private readonly Header _header;
    private readonly ScadaOptions _options;

    public ColumnMap(Header header, ScadaOptions options)
    {
        _header = header;
        _options = options;

        var date = Only(name => name.Words is ["date"]);
        var clock = Only(name => name.Words.Except(["utc", "gmt", "local", "of", "day"]).ToList() is ["time"]);
        var split = !options.Columns.ContainsKey(ScadaOptions.TimeField) && date is not null && clock is not null;
        var time = split ? date : Choose(ScadaOptions.TimeField, TimeMisfit);
        if (time is null && !IsDataFrameIndex(header.Columns[0]))
        {
            throw Missing(ScadaOptions.TimeField);
        }

        Time = time ?? 0;
        TimeOfDay = split ? clock : null;
        Turbine = Choose(ScadaOptions.TurbineField, TurbineMisfit);

        var channels = new SortedDictionary<Channel, int>();
        foreach (var channel in ChannelSet.AllChannels)
        {
            var spec = ChannelSpec.Of(channel);
            if (Choose(channel.Kebab(), spec.Misfit, channel.Row()) is { } column)
            {
                channels[channel] = column;
            }
            else if (channel is Channel.WindSpeed or Channel.Power)
            {
                throw Missing(channel.Kebab());
            }
        }

        Channels = channels;
    }

    public int Time { get; }

    /// <summary>Where the date and the time of day stand in two columns, the second.</summary>
    public int? TimeOfDay { get; }

    public int? Turbine { get; }

    public IReadOnlyDictionary<Channel, int> Channels { get; }

    /// <summary>
    /// How badly a name fits a channel: 0 if the user has named it, and null if it is something else.
    /// </summary>
    public static int? Misfit(ColumnName name, Channel channel, ScadaOptions options) =>
        IsNamed(name, options.Columns.GetValueOrDefault(channel.Kebab())) ? 0 : ChannelSpec.Of(channel).Misfit(name);

    public static bool IsTime(ColumnName name) => TimeMisfit(name) is not null;

    public static bool IsTurbine(ColumnName name) => TurbineMisfit(name) is not null;

    public static bool NamesTurbines(Header header, ScadaOptions options) =>
        options.Columns.GetValueOrDefault(ScadaOptions.TurbineField) is { } named
            ? named != ScadaOptions.NoColumn
            : header.Columns.Any(name => TurbineMisfit(name) is not null);

    /// <summary>How much a row looks like a SCADA header: 3 if it names time, wind and power.</summary>
    public static int Score(ImmutableArray<ColumnName> names, ScadaOptions options)
    {
        int Found(string field, Func<ColumnName, int?> misfit) =>
            names.Any(name => misfit(name) is not null || IsNamed(name, options.Columns.GetValueOrDefault(field)))
                ? 1
                : 0;

        return Found(ScadaOptions.TimeField, TimeMisfit)
            + Found(Channel.WindSpeed.Kebab(), ChannelSpec.Of(Channel.WindSpeed).Misfit)
            + Found(Channel.Power.Kebab(), ChannelSpec.Of(Channel.Power).Misfit);
    }

    /// <summary>The index of a data frame, which is often its time, is saved without a name.</summary>
    public static bool IsDataFrameIndex(ColumnName name) => name.Text is "" or "Unnamed: 0";

    public static bool IsNamed(ColumnName name, string? wanted) =>
        name.Text.Equals(wanted?.TrimStart('#', ' '), StringComparison.OrdinalIgnoreCase);

    private static int? TimeMisfit(ColumnName name)
    {
        var others = name.Words.Except(TimeWords).Count();
        var named = name.Words.Any(word => word is "date" or "time" or "stamp" or "epoch");
        if (!named || others > 3 || name.Statistic != Statistic.Mean || name.Words.Contains("zone"))
        {
            return null;
        }

        // Among equals, a time in UTC is best, and a date alone worst.
        return 10 * others + name.Words switch
        {
            ["date"] => 2,
            var words when words.Contains("utc") => 0,
            _ => 1,
        };
    }

    private static int? TurbineMisfit(ColumnName name)
    {
        var named = name.Words.Any(word => word is "turbine" or "asset" or "station" or "device")
            || name.Words is ["name"];
        if (!named || name.Words.Except(TurbineWords).Any() || name.Unit is not null)
        {
            return null;
        }

        return name.Words.Contains("name") ? 0 : 1;
    }

    private int? Only(Func<ColumnName, bool> matches) =>
        _header.Columns.Index().Where(column => matches(column.Item)).ToList() is [var only] ? only.Index : null;

    private int? Choose(string field, Func<ColumnName, int?> misfit, ChannelRow? channel = null)
    {
        var wanted = _options.Columns.GetValueOrDefault(field);
        if (wanted == ScadaOptions.NoColumn)
        {
            return null;
        }

        int? Rank(ColumnName name)
        {
            if (wanted is null)
            {
                // A column that the user gave to one field is not guessed for another.
                var component = _options.Thermometers.Stated.GetValueOrDefault(Thermometers.KeyOf(name.Text))?.Kebab();
                var isTaken = _options.Columns.Values.Any(taken => IsNamed(name, taken))
                    || (component is not null && component != channel?.Component);
                return isTaken ? null : misfit(name);
            }

            if (name.Text == wanted)
            {
                return 0;
            }

            return IsNamed(name, wanted) ? 1 : null;
        }

        var ranks = _header.Columns.Select(Rank).ToList();
        var least = ranks.Min();
        var best = ranks.Index().Where(rank => rank.Item is not null && rank.Item == least).ToList();
        var names = best.ConvertAll(rank => _header.Columns[rank.Index]);
        if (best.Count == 0)
        {
            return wanted is null ? null : throw Refusal($"`map` {field}: there is no column '{wanted}'.");
        }

        if (best.Count > 1 && wanted is null && channel is { IsDispensable: true })
        {
            return null;
        }

        var arePhases = channel is { Words.IsOneOfPhases: true }
            && names.DistinctBy(name => string.Join(' ', name.Words)).Count() == best.Count;
        if (best.Count > 1 && !arePhases)
        {
            throw Refusal($"{Names.List(names.Select(name => $"'{name.Text}'"))} fit {field} equally. "
                + $"Choose with `map` {field}=COLUMN.");
        }

        return best[0].Index;
    }

    private InvalidInputException Missing(string field) =>
        Refusal($"no column was recognised as {field}. Name it with `map` {field}=COLUMN.");

    private InvalidInputException Refusal(string message) => new($"{message} The columns are: {_header.Listing()}.");
}
