using System.CommandLine;
using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Runs;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Cli.Commands;

/// <summary>The flags that choose how a turbine is controlled.</summary>
internal sealed class LoopFlags
{
    private readonly Option<ControllerKind?> _controller = Flags.Choice<ControllerKind>(
        "--controller", "Collective pitch alone, or with individual pitch [baseline].");

    private readonly Option<double?> _pitchTest = Flags.Number(
        "--pitch-test-deg", "The amplitude of a test signal on the pitch, which shows actuator faults sooner [0].");

    public IEnumerable<Option> Options => [_controller, _pitchTest];

    public RunSetup Read(ParseResult call, TurbineDesign design, bool withSensors)
    {
        var (kind, testDeg) = (call.GetValue(_controller) ?? ControllerKind.Baseline, call.GetValue(_pitchTest) ?? 0);
        InvalidInputException.ThrowIfOutside(testDeg, 0, 1, _pitchTest.Name);
        return testDeg > 0 && !withSensors ? throw new InvalidInputException($"{_pitchTest.Name} needs --sensors.")
            : kind == ControllerKind.Ipc && withSensors && design.TwoZone is not null
                ? throw new InvalidInputException(
                    "The 4.8 MW benchmark has no root moment sensors for individual pitch.")
            : new(kind) { PitchTestRad = testDeg * Units.RadiansPerDegree };
    }
}
