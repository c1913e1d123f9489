using FarmTwin.Core;

namespace FarmTwin.Formats.Tables;

/// <summary>Which of day and month comes first in a date like 03/04/2023.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,

    /// <summary>Needed only where the year has two digits.</summary>
    Ymd,
}

/// <summary>Settles the order once for a column.</summary>
internal static class DateOrders
{
    /// <summary>The order that a column's dates show; null if it makes no difference to them.</summary>
    /// <exception cref="InvalidInputException">The order matters, and no date shows it.</exception>
    public static DateOrder? Survey(Table table, Header header, int column)
    {
        using var rows = table.Below(header);
        InvalidInputException? doubt = null;
        if (HasShortYearFirst(table, header, column))
        {
            return DateOrder.Ymd;
        }

        while (rows.MoveNext())
        {
            var match = WrittenTime.Pattern().Match(rows[column].ToString());
            if (!match.Success)
            {
                continue;
            }

            if (!int.TryParse(match.Groups["a"].ValueSpan, out var a) || match.Groups["a"].Length == 4
                || !int.TryParse(match.Groups["b"].ValueSpan, out var b))
            {
                return doubt is null ? null : throw doubt;
            }

            // Nobody writes the month first with full stops.
            if (a > 12 || b > 12 || match.Groups["mark"].Value == ".")
            {
                return b > 12 ? DateOrder.Mdy : DateOrder.Dmy;
            }

            if (doubt is null && a != b)
            {
                doubt = rows.Refusal(
                    $"nothing tells day from month in '{rows[column]}'. Give `dateOrder` dmy or `dateOrder` mdy.");
            }
        }

        return doubt is null ? null : throw doubt;
    }

    /// <summary>In dates like 23/01/13, the field that changes first as the rows go on is the day.</summary>
    private static bool HasShortYearFirst(Table table, Header header, int column)
    {
        using var rows = table.Below(header);
        (string A, string C)? first = null;
        while (rows.MoveNext())
        {
            if (WrittenTime.Pattern().Match(rows[column].ToString()) is { Success: true, Groups: var fields })
            {
                var date = (A: fields["a"].Value, C: fields["c"].Value);
                if (date.A.Length != 2 || date.C.Length != 2)
                {
                    return date.A == first?.A;
                }

                first ??= date;
                if (first != date)
                {
                    return date.A == first?.A;
                }
            }
        }

        return false;
    }
}
