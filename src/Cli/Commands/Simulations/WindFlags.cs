using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Turbines;

namespace FarmTwin.Cli.Commands.Simulations;

/// <summary>The flags that make the wind of a single run.</summary>
internal sealed class WindFlags
{
    private readonly Option<double?> _speed = Flags.Number("--wind-speed", "The mean wind at hub height, in m/s.");
    private readonly Option<double?> _direction = Flags.Number(
        "--wind-direction", "In degrees clockwise from where the nacelle first points [0].");

    private readonly Option<double?> _shear = Flags.Number(
        "--shear", $"The power law's exponent [{WindHistory.NormalShearExponent}].");

    private readonly Option<string> _file = Flags.Text(
        "--wind-file", "FILE", "A uniform .hh or .wnd file, or a TurbSim .bts field, in place of a steady wind.");

    private readonly Option<string> _turbulence = Flags.Text(
        "--turbulence", "A|B|C|FRACTION", "An IEC class or an intensity [0, a steady wind].");

    private readonly Option<int?> _seed = Flags.Seed();
    private readonly Option<double?> _gustAt = Flags.Number(
        "--gust-at", "The second at which IEC's extreme operating gust begins.");

    private readonly Option<double?> _gustSize = Flags.Number(
        "--gust-ms", "Its size [the standard's for the turbulence, or for class A].");

    public IEnumerable<Option> Options => [_speed, _direction, _shear, _file, _turbulence, _seed, _gustAt, _gustSize];

    public int Seed(ParseResult call) => call.GetValue(_seed) ?? 1;

    public RunWind Read(ParseResult call, TurbineDesign design, double seconds, Action<string> notice)
    {
        var file = call.GetValue(_file) is { } path ? LocalFiles.Existing(path) : null;
        if (file is not null && TurbSimFile.Holds(file))
        {
            return FromField(call, file, design, seconds, notice);
        }

        var history = file is null ? Steady(call) : FromFile(call, file, seconds, notice);
        var wind = Turbulent(history.MeanMs(seconds), call.GetValue(_turbulence) ?? "0");
        return RunWind.Of(design, wind, seconds, Seed(call), WithGust(call, history, wind, design, seconds));
    }

    public static WindCondition Turbulent(double meanMs, string turbulence)
    {
        if (turbulence.ToUpperInvariant() is "A" or "B" or "C")
        {
            var intensity = Enum.Parse<TurbulenceClass>(turbulence, ignoreCase: true).ReferenceIntensity();
            return meanMs > 0 ? WindCondition.FromReferenceIntensity(meanMs, intensity) : default;
        }

        var fraction = Flags.ParseNumber(turbulence, "--turbulence, unless it is A, B or C,");
        InvalidInputException.ThrowIfOutside(fraction, 0, 0.6, "--turbulence as a fraction");
        return WindCondition.FromIntensity(meanMs, fraction);
    }

    private static void ReportUnused(ParseResult call, Action<string> notice, params Option[] flags)
    {
        foreach (var unused in flags.Where(flag => call.GetResult(flag) is { Implicit: false }))
        {
            notice($"{unused.Name} is not used, since the wind file sets it.");
        }
    }

    private WindHistory WithGust(
        ParseResult call, WindHistory history, WindCondition wind, TurbineDesign design, double seconds)
    {
        if (call.GetValue(_gustAt) is not { } gustAt)
        {
            return call.GetValue(_gustSize) is null
                ? history
                : throw new InvalidInputException($"{_gustSize.Name} needs {_gustAt.Name}.");
        }

        var stdMs = wind.StdMs > 0 ? wind.StdMs : Turbulent(wind.MeanMs, "A").StdMs;
        var sizeMs = call.GetValue(_gustSize) ?? IecClasses.OperatingGustMs(stdMs, 2 * design.Rotor.RadiusM);
        InvalidInputException.ThrowIfOutside(gustAt, 0, seconds, _gustAt.Name);
        InvalidInputException.ThrowIfOutside(sizeMs, 0, 40, _gustSize.Name);
        return history.WithGust(gustAt, sizeMs);
    }

    private RunWind FromField(
        ParseResult call, InputFile file, TurbineDesign design, double seconds, Action<string> notice)
    {
        var grid = TurbSimFile.Read(file);
        grid.ThrowIfTooSmall(file.Name, design.Rotor.HubHeightM, design.Rotor.RadiusM, seconds);
        ReportUnused(call, notice, _speed, _direction, _shear, _turbulence);
        if (seconds > grid.Seconds)
        {
            notice($"The wind field repeats after {grid.Seconds:0.#} s.");
        }

        var history = WithGust(call, WindHistory.Steady(grid.MeanMs), new(grid.MeanMs, 0), design, seconds);
        return new(history) { Grid = grid };
    }

    private WindHistory Steady(ParseResult call)
    {
        var speedMs = call.GetValue(_speed) ?? throw new InvalidInputException($"Give {_speed.Name} or {_file.Name}.");
        var degrees = call.GetValue(_direction) ?? 0;
        var exponent = call.GetValue(_shear) ?? WindHistory.NormalShearExponent;
        InvalidInputException.ThrowIfOutside(speedMs, 0, 70, _speed.Name);
        InvalidInputException.ThrowIfOutside(degrees, -360, 360, _direction.Name);
        InvalidInputException.ThrowIfOutside(exponent, -0.5, 1, _shear.Name);
        return WindHistory.Steady(new FreeWind<OneLane>(speedMs, exponent, degrees * Units.RadiansPerDegree));
    }

    private WindHistory FromFile(ParseResult call, InputFile file, double seconds, Action<string> notice)
    {
        var history = WindFile.Read(file);
        ReportUnused(call, notice, _speed, _direction, _shear);
        if (history.LastSeconds < seconds - 1)
        {
            notice($"The wind file ends at {history.LastSeconds} s, and its last row holds from then on.");
        }

        if (call.GetValue(_turbulence) is not (null or "0"))
        {
            notice("Turbulence is added to the file's wind.");
        }

        return history;
    }
}
