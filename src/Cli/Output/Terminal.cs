using System.Text.Encodings.Web;
using System.Text.Json;
using FarmTwin.Gateway.Http;
using Spectre.Console;

namespace FarmTwin.Cli.Output;

/// <summary>
/// Results go to standard output; progress, notices and errors to standard error. Text is never markup.
/// </summary>
/// <param name="width">
/// Of a terminal that shows colours; null for a file or a pipe, where lines are not wrapped.
/// </param>
internal sealed class Terminal(TextWriter output, TextWriter errors, int? width = null)
{
    private const int UnwrappedWidth = 2000;

    private static readonly JsonSerializerOptions Indented =
        new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public TextWriter Out => output;

    /// <summary>Where a person can answer a question; null in a script or a pipe.</summary>
    public TextReader? Keyboard { get; init; }

    public static Terminal OfConsole() => new(
        Console.Out, Console.Error, !Console.IsOutputRedirected && Console.WindowWidth > 0 ? Console.WindowWidth : null)
    {
        Keyboard = Console.IsInputRedirected || Console.IsErrorRedirected ? null : Console.In,
    };

    public static JsonElement Document<T>(T value) => JsonSerializer.SerializeToElement(value, ApiJson.Options);

    public void Json(JsonElement document) => output.WriteLine(JsonSerializer.Serialize(document, Indented));

    public void Line(string text = "") => output.WriteLine(Printable(text));

    public void Notice(params IEnumerable<string> notices)
    {
        foreach (var notice in notices)
        {
            errors.WriteLine(Printable(notice));
        }
    }

    /// <summary>The same terminal for what leads up to a question, which is no result.</summary>
    public Terminal Aside() => new(errors, errors, width);

    public bool Confirms(string question)
    {
        errors.Write($"{question} [y/N] ");
        return Keyboard?.ReadLine()?.Trim().ToUpperInvariant() is "Y" or "YES";
    }

    public ProgressBar Progress() => new(errors, redraw: errors == Console.Error && !Console.IsErrorRedirected);

    public T WithProgress<T>(Func<Action<double>, T> work)
    {
        using var bar = Progress();
        return work(bar.Show);
    }

    public void Error(string message) => errors.WriteLine($"error: {Printable(Wording.Of(message))}");

    public void Table<T>(IEnumerable<T> rows, params IReadOnlyList<Column<T>> columns)
    {
        var table = new Table().Border(TableBorder.Simple);
        foreach (var column in columns)
        {
            table.AddColumn(new TableColumn(new Text(column.Title))
            {
                Alignment = column.IsNumeric ? Justify.Right : Justify.Left,
                Padding = new(0, 0, 1, 0),
            });
        }

        foreach (var row in rows)
        {
            table.AddRow(columns.Select(column => new Text(Printable(column.Cell(row)), column.Colour?.Invoke(row))));
        }

        using var rendered = new StringWriter();
        var console = AnsiConsole.Create(new()
        {
            Out = new AnsiConsoleOutput(rendered),
            Ansi = width is null || !AnsiConsole.Profile.Capabilities.Ansi ? AnsiSupport.No : AnsiSupport.Yes,
            Enrichment = new() { UseDefaultEnrichers = false },
        });
        console.Profile.Width = width ?? UnwrappedWidth;
        console.Write(table);

        output.WriteLine();
        foreach (var line in rendered.ToString().Split('\n').Where(line => !string.IsNullOrWhiteSpace(line)))
        {
            output.WriteLine(line.TrimEnd());
        }

        output.WriteLine();
    }

    /// <summary>A file's text is echoed in messages, and must not be able to drive the terminal.</summary>
    private static string Printable(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));
}
