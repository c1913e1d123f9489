using System.Diagnostics;
using System.Text.Json;
using FarmTwin.Cli;
using FarmTwin.Cli.Output;

namespace FarmTwin.Tests.Support;

/// <summary>What a call of the tool did.</summary>
internal sealed record CommandResult(int Status, string Output, string Errors)
{
    public static async Task<CommandResult> Of(params string[] arguments)
    {
        using var output = new StringWriter();
        using var errors = new StringWriter();
        var status = await CommandLine.Run(
            arguments, new Terminal(output, errors), TestContext.Current.CancellationToken);
        return new(status, output.ToString(), errors.ToString());
    }

    /// <summary>The tool as a process of its own, with its standard error to read.</summary>
    public static Process Start(params string[] arguments) => Process.Start(
        new ProcessStartInfo("dotnet", [typeof(CommandLine).Assembly.Location, .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;

    public CommandResult Succeeded()
    {
        Assert.True(Status == 0, Errors);
        return this;
    }

    public JsonElement Json() => JsonElement.Parse(Succeeded().Output);

    public void WasRefused(string naming)
    {
        Assert.Equal((2, ""), (Status, Output));
        Assert.Contains(naming, Errors);
        Assert.DoesNotContain("   at ", Errors);
    }
}
