namespace FarmTwin.Cli.Output;

/// <summary>The result of a command whose work is a file.</summary>
internal sealed record Written(string File, int Rows)
{
    public static void Show(Terminal terminal, Written written) =>
        terminal.Line($"Wrote {written.Rows:N0} rows to {written.File}.");
}
