using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Output;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands.Analyses;

/// <summary>The flags that say how to read a vibration recording.</summary>
internal sealed class VibrationFlags
{
    private readonly Option<string> _teeth = Flags.Text("--teeth", "SUN,PLANET,RING", "The stage's teeth [31,31,95].");
    private readonly Option<int?> _planets = Flags.Whole("--planets", "How many planets [3].");

    private readonly Option<string> _channel = Flags.Text(
        "--channel", "NAME", "The vibration's column, or its number in a WAV file [by its name, or 1].");

    private readonly Option<string> _speed = Flags.Text("--speed", "NAME", "A shaft's speed [by its name, or 2].");
    private readonly Option<double?> _scale =
        Flags.Number("--speed-scale", "The rpm of one unit of it [by its unit, or 1].");
    private readonly Option<string> _tachometer = Flags.Text("--tachometer", "NAME", "A shaft's pulses, in its place.");
    private readonly Option<double?> _pulses = Flags.Number("--pulses", "How many come in a turn [1].");
    private readonly Option<double?> _rpm = Flags.Number("--rpm", "A constant speed, in place of a channel.");
    private readonly Option<string> _shaft = Flags.Text("--shaft", "carrier|sun", "Whose speed that is [carrier].");
    private readonly Option<double?> _rate = Flags.Number("--rate-hz", "The sampling rate, in place of a time column.");

    public IEnumerable<Option> Options =>
        [_teeth, _planets, _channel, _speed, _scale, _tachometer, _pulses, _rpm, _shaft, _rate];

    public static IEnumerable<(string Name, object? Value)> Query(VibrationFile how) => Terminal.Document(how)
        .EnumerateObject()
        .Select(field => (field.Name, (object?)(field.Value.ToString() is { Length: > 0 } text ? text : null)));

    public VibrationFile Read(ParseResult call) => new(
        call.GetValue(_teeth),
        call.GetValue(_planets),
        call.GetValue(_channel),
        call.GetValue(_speed),
        call.GetValue(_scale),
        call.GetValue(_tachometer),
        call.GetValue(_pulses),
        call.GetValue(_rpm),
        call.GetValue(_shaft),
        call.GetValue(_rate));
}
