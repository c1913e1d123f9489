using System.Text.RegularExpressions;
using FarmTwin.Core;
using FarmTwin.Core.Value;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scenarios;

/// <summary>A table with a time and a price in each row. The time marks the start of the price's interval.</summary>
/// <param name="Currency">The code that its header names, if any.</param>
internal sealed partial record PriceFile(PriceSeries Series, string? Currency, List<string> Notices)
{
    /// <summary>Far beyond any market's limit in any currency, so a mark for a missing value.</summary>
    private const double MostPrice = 1e8;

    private const string Codes = "EUR|GBP|USD|DKK|SEK|NOK|CHF|PLN|CZK|CAD|AUD|NZD|BRL|CNY|INR|JPY|TRY|ZAR";

    /// <summary>What loggers write for a missing value.</summary>
    private static readonly double[] Markers = [-999, -9999, -99999, -999.9, -999.99];

    private static readonly string[] TimeWords = ["time", "date", "stamp", "utc", "mtu", "start", "hour", "period"];
    private static readonly string[] PriceWords = ["price", "preis", "prix", "precio", "pris", "prijs", "spot"];

    public static PriceFile Read(InputFile file) => file.Read(tables =>
    {
        static int Score(ImmutableArray<ColumnName> names) =>
            (names.Any(IsTime) ? 1 : 0) + (names.Any(IsPrice) ? 1 : 0);

        var (table, header) = tables.Select(table => (table, Header: table.FindHeader(Score)))
            .MaxBy(sheet => sheet.Header is null ? -1 : Score(sheet.Header.Columns));
        var notices = new List<string>();
        var (time, price) = Columns(
            header ?? throw new InvalidInputException("prices need a header, and a time and a price in each row."));
        var name = header.Columns[price].Text;
        var series = Evenly(ReadRows(table, header, time, price, notices), PerMwh(name), notices);
        return new PriceFile(series, CurrencyIn(name), notices);
    });

    /// <summary>The code of a currency that a text names; null if it names none that we know.</summary>
    public static string? CurrencyIn(string text) => CurrencyMark().Match(text) is { Success: true } mark
        ? mark.Value.ToUpperInvariant() switch { "€" => "EUR", "£" => "GBP", "$" => "USD", var code => code }
        : null;

    private static bool IsTime(ColumnName name) => name.Words.Intersect(TimeWords).Any() && !IsPrice(name);

    private static bool IsPrice(ColumnName name) => !name.Words.Contains("area")
        && (PriceWords.Any(word => name.Text.Contains(word, StringComparison.OrdinalIgnoreCase))
            || CurrencyIn(name.Text) is not null);

    /// <summary>Of several times the one in UTC, or else the first. Two plain columns need no known names.</summary>
    private static (int Time, int Price) Columns(Header header)
    {
        var named = header.Columns.Index().Where(column => column.Item.Text.Length > 0).ToList();
        var times = named.FindAll(column => IsTime(column.Item)).OrderBy(column => !column.Item.Words.Contains("utc"));
        var time = times.Concat(named).First().Index;
        var others = named.FindAll(column => column.Index != time);
        var prices = others.Count == 1 ? others : others.FindAll(column => IsPrice(column.Item));
        return prices is [var price]
            ? (time, price.Index)
            : throw new InvalidInputException(
                $"prices need a column of times, and just one named price. The columns are: {header.Listing()}.");
    }

    public static double PerMwh(string name)
    {
        var perKwh = name.Contains("kwh", StringComparison.OrdinalIgnoreCase) ? 1000 : 1;
        return Hundredths().IsMatch(name) ? perKwh / 100.0 : perKwh;
    }

    private static List<(DateTime Time, double Price)> ReadRows(
        Table table, Header header, int timeColumn, int priceColumn, List<string> notices)
    {
        var numbers = NumberStyle.Survey(table, header, [priceColumn]);
        var order = OrderOfDates(table, header, timeColumn);
        var prices = new List<(DateTime, double)>();
        var lacksZone = false;
        using var rows = table.Below(header);
        while (rows.MoveNext())
        {
            var isBlank = rows[priceColumn].ToString().ToUpperInvariant() is "" or "-" or "NAN" or "N/A" or "N/E";
            var repeatsHeader = rows[timeColumn].SequenceEqual(header.Columns[timeColumn].Text);
            if (isBlank || repeatsHeader || rows[0] is ['#', ..] || (rows[timeColumn].IsEmpty && prices.Count == 0))
            {
                continue;
            }

            // Exchanges write an interval as "from - to".
            var time = WrittenTime.Parse(rows[timeColumn].ToString().Split(" - ")[0], order, numbers);
            if (time is null && (rows.IsTotals() || rows.IsUnits()))
            {
                continue;
            }

            lacksZone |= time?.Offset is null && !header.Columns[timeColumn].Words.Contains("utc");
            prices.Add((
                time?.AsUtc() ?? throw rows.Refusal($"'{rows[timeColumn]}' is not a time."),
                numbers.Parse(rows[priceColumn]) is { } price && Math.Abs(price) < MostPrice
                    ? price
                    : throw rows.Refusal($"'{rows[priceColumn]}' is not a price.")));
            InvalidInputException.ThrowIfOutside(prices.Count, 1, PriceSeries.MostPrices, "the number of prices");
        }

        if (prices.RemoveAll(row => Markers.Contains(row.Item2)) is > 0 and var marked)
        {
            notices.Add($"{marked:N0} prices are markers such as -9999, and count as missing.");
        }

        if (prices.Count == 0)
        {
            throw new InvalidInputException($"column '{header.Columns[priceColumn].Text}' holds no price.");
        }

        if (lacksZone)
        {
            notices.Add("The prices' times have no offset, and are read as UTC.");
        }

        return prices;
    }

    private static DateOrder OrderOfDates(Table table, Header header, int column)
    {
        try
        {
            return DateOrders.Survey(table, header, column) ?? DateOrder.Dmy;
        }
        catch (InvalidInputException)
        {
            // Its own advice is a flag that studies do not have.
            throw new InvalidInputException("nothing tells day from month. Write the dates as 2017-01-31.");
        }
    }

    /// <summary>At the usual step between the rows. A gap keeps the price before it.</summary>
    private static PriceSeries Evenly(List<(DateTime Time, double Price)> rows, double factor, List<string> notices)
    {
        var byTime = rows.GroupBy(row => row.Time, row => row.Price).OrderBy(same => same.Key).ToList();
        if (byTime.Count < 2 || byTime.Count(same => same.Distinct().Count() > 1) > 1 + 0.05 * byTime.Count)
        {
            throw new InvalidInputException("prices need two times or more, with one price for each. Is the hour in "
                + "a column of its own, or are there several markets?");
        }

        // Markets have moved from hours to quarter-hours, so the finest step that is common counts.
        var first = byTime[0].Key;
        var steps = byTime.Zip(byTime.Skip(1), (before, next) => (int)Math.Round((next.Key - before.Key).TotalMinutes))
            .CountBy(minutes => minutes)
            .OrderBy(step => step.Key)
            .ToList();
        var common = steps.FindAll(step => step.Value >= 0.01 * byTime.Count).DefaultIfEmpty(steps[0]).ToList();
        var stepMinutes = Math.Max(1, common[0].Key);
        var count = Math.Round((byTime[^1].Key - first).TotalMinutes / stepMinutes) + 1;
        InvalidInputException.ThrowIfOutside(count, 1, PriceSeries.MostPrices, "the number of steps");

        var prices = new double?[(int)count];
        byTime.ForEach(same => prices[(int)Math.Round((same.Key - first).TotalMinutes / stepMinutes)] = same.Average());
        if (prices.Count(price => price is null) is > 0 and var gaps)
        {
            notices.Add($"{gaps:N0} of the {count:N0} steps of {stepMinutes} minutes lack a price, and keep the last.");
        }

        for (var step = 1; step < prices.Length; step++)
        {
            prices[step] ??= prices[step - 1];
        }

        return new(first, stepMinutes, [.. prices.Select(price => Math.Round(price!.Value * factor, 6))]);
    }

    /// <summary>A code stands apart in any case, or in capitals at the end of a word, as in "SpotPriceDKK".</summary>
    [GeneratedRegex($"[€£$]|(?i:(?<![a-z])(?:{Codes})(?![a-z]))|(?<=[a-z])(?:{Codes})")]
    private static partial Regex CurrencyMark();

    [GeneratedRegex(@"(?<!\p{L})(?:ct|c|cents?|p|pence|øre|öre|ore)[ /_]+(?:per[ _])?[kM]Wh", RegexOptions.IgnoreCase)]
    private static partial Regex Hundredths();
}
