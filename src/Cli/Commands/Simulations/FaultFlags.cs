using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Experiments.Fdi;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Sensing;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Cli.Commands.Simulations;

/// <summary>The flags that give a single run sensors, faults and diagnosis.</summary>
internal sealed class FaultFlags
{
    private readonly Option<bool> _sensors = Flags.Switch(
        "--sensors", "Control by noisy sensors, diagnose them, and write their readings and the commands too.");

    private readonly Option<string[]> _faults = Flags.Repeated(
        "--fault", "SPEC", "Such as power:gain=1.1,from=60,to=90,ramp=5, or a benchmark's f3. It implies --sensors.");

    private readonly Option<Accommodation?> _accommodation = Flags.Choice<Accommodation>(
        "--accommodate", "Whether to leave faulty sensors out, and also to stop on a severe fault [full].");

    public IEnumerable<Option> Options => [_sensors, _faults, _accommodation];

    public bool HasSensors(ParseResult call) =>
        call.GetValue(_sensors) || call.GetValue(_faults) is [_, ..] || call.GetValue(_accommodation) is not null;

    public RunSetup Equip(RunSetup setup, ParseResult call, TurbineDesign design, double seconds, int seed)
    {
        var faults = (call.GetValue(_faults) ?? []).SelectMany(text => Read(text, design)).ToList();
        if (faults.Find(fault => fault.FromSeconds >= seconds) is { } late)
        {
            throw new InvalidInputException(
                $"A fault begins at {late.FromSeconds} s, when the run of {seconds} s is over.");
        }

        return setup with
        {
            Instruments = new(design, faults, seed),
            Tolerance = new FaultTolerance(design, call.GetValue(_accommodation) ?? Accommodation.Full),
        };
    }

    private static Fault[] Read(string text, TurbineDesign design)
    {
        if (!int.TryParse(text.TrimStart('f', 'F'), out var number))
        {
            return [FaultSpec.Parse(text, new(design))];
        }

        var numbered = FdiSuite.For(design).Faults;
        InvalidInputException.ThrowIfOutside(number, 1, numbered.Length, "The number of a benchmark's --fault");
        return numbered[number - 1].Faults;
    }
}
