using FarmTwin.Core;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Tests.Support;

/// <summary>Reads small SCADA texts, in which a bar stands for a line's end.</summary>
internal static class Scada
{
    public static ScadaFile Read(string text, ScadaOptions? options = null) =>
        Read(Samples.TextFile(text.Replace('|', '\n')), options);

    public static ScadaFile Read(InputFile file, ScadaOptions? options = null) =>
        Assert.Single(ScadaReader.Read(file, options ?? new()));

    public static ScadaRecord[] Records(this ScadaFile file) => Assert.Single(Samples.Records([file])).Value;

    public static string Refusal(string text, ScadaOptions? options = null) =>
        Assert.Throws<InvalidInputException>(() => Read(text, options)).Message;

    /// <summary>A file with a row for each time, and the row's number as its power.</summary>
    public static string At(params IEnumerable<string> times) =>
        "time,wind speed,power|" + string.Join('|', times.Select((time, row) => $"\"{time}\",8,{row}"));
}
