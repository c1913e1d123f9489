using System.Globalization;
using Spectre.Console;

namespace FarmTwin.Cli.Output;

/// <summary>One column of a table of <typeparamref name="T"/>.</summary>
internal sealed record Column<T>(string Title, Func<T, string> Cell, bool IsNumeric = false)
{
    public const string Unknown = "–";

    public Column(string title, Func<T, double?> value, string format)
        : this(title, row => value(row)?.ToString(format, CultureInfo.InvariantCulture) ?? Unknown, true)
    {
    }

    public Func<T, Style>? Colour { get; init; }
}
