using System.CommandLine;

namespace FarmTwin.Cli.Calls;

/// <summary>The flags that name a period.</summary>
/// <param name="usual">What holds without them.</param>
internal sealed class PeriodFlags(string usual)
{
    private readonly Option<string> _from = Flags.Text(
        "--from", "DATE", "The period's first day in the farm's time zone, or a time in ISO 8601.");

    private readonly Option<string> _to = Flags.Text("--to", "DATE", "The day or the time at which it has ended.");

    private readonly Option<string> _period = Flags.Text(
        "--period",
        "NAME",
        $"In their place: 2024-03, last-month, this-month, last-30-days, last-12-months or all [{usual}].");

    public void AddTo(Command command) => new List<Option> { _from, _to, _period }.ForEach(command.Add);

    public (string Name, object? Value)[] Query(ParseResult call) =>
        [("from", call.GetValue(_from)), ("to", call.GetValue(_to)), ("period", call.GetValue(_period))];
}
