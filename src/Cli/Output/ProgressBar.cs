namespace FarmTwin.Cli.Output;

/// <summary>
/// Progress on standard error: a bar that is redrawn on a terminal, and a line for each quarter in a log.
/// </summary>
internal sealed class ProgressBar(TextWriter errors, bool redraw) : IDisposable
{
    private const int Cells = 40;

    private int _quarters;

    public void Show(double share)
    {
        var bar = $"[{new string('#', (int)(share * Cells)),-Cells}] {share,5:0 %}";
        if (redraw)
        {
            errors.Write($"\r{bar}");
        }
        else if ((int)(4 * share) > _quarters)
        {
            _quarters = (int)(4 * share);
            errors.WriteLine(bar);
        }
    }

    public void Dispose() => errors.Write(redraw ? $"\r{"",Cells + 10}\r" : "");
}
