using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;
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
        "--wind-file", "FILE", "A uniform .hh or .wnd file, in place of speed, direction and shear.");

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
        var history = call.GetValue(_file) is { } path ? FromFile(call, path, seconds, notice) : Steady(call);
        var wind = Turbulent(history.MeanMs(seconds), call.GetValue(_turbulence) ?? "0");
        if (call.GetValue(_gustAt) is { } gustAt)
        {
            var stdMs = wind.StdMs > 0 ? wind.StdMs : Turbulent(wind.MeanMs, "A").StdMs;
            var sizeMs = call.GetValue(_gustSize) ?? IecClasses.OperatingGustMs(stdMs, 2 * design.Rotor.RadiusM);
            InvalidInputException.ThrowIfOutside(gustAt, 0, seconds, _gustAt.Name);
            InvalidInputException.ThrowIfOutside(sizeMs, 0, 40, _gustSize.Name);
            history = history.WithGust(gustAt, sizeMs);
        }
        else if (call.GetValue(_gustSize) is not null)
        {
            throw new InvalidInputException($"{_gustSize.Name} needs {_gustAt.Name}.");
        }

        return RunWind.Of(design, wind, seconds, Seed(call), history);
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

    private WindHistory FromFile(ParseResult call, string path, double seconds, Action<string> notice)
    {
        var history = WindFile.Read(LocalFiles.Existing(path));
        foreach (var unused in new[] { _speed, _direction, _shear }.Where(flag => call.GetValue(flag) is not null))
        {
            notice($"{unused.Name} is not used, since the wind file sets it.");
        }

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
