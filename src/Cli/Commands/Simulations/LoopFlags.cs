using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Core;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Predictive;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Value;

namespace FarmTwin.Cli.Commands.Simulations;

/// <summary>The flags that choose how a turbine is controlled.</summary>
internal sealed class LoopFlags
{
    private static readonly double UsualBladesPerKw = new Economics().BladeReplacementPerKw;

    private readonly Option<ControllerKind?> _controller = Flags.Choice<ControllerKind>(
        "--controller", "Collective pitch alone, with individual pitch, or health-aware predictive [baseline].");

    private readonly Option<double?> _weight = Flags.HealthWeight();

    private readonly Option<double?> _life = Flags.Number(
        "--target-life-years", "In place of a weight: the blades' life, were this wind to blow all the time.");

    private readonly Option<double?> _price = Flags.Number(
        "--energy-price", "In place of a weight: what a MWh earns, to weigh against the blades' wear.");

    private readonly Option<double?> _blades = Flags.Number(
        "--blade-cost-per-kw", $"What new blades cost, in the same currency [{UsualBladesPerKw}].");

    private readonly Option<double?> _pitchTest = Flags.Number(
        "--pitch-test-deg", "The amplitude of a test signal on the pitch, which shows actuator faults sooner [0].");

    public IEnumerable<Option> Options => [_controller, _weight, _life, _price, _blades, _pitchTest];

    public RunSetup Read(ParseResult call, TurbineDesign design, bool withSensors)
    {
        var kind = call.GetValue(_controller) ?? ControllerKind.Baseline;
        var testDeg = call.GetValue(_pitchTest) ?? 0;
        var goal = Goal(call, kind);
        var readsMoments = kind == ControllerKind.Ipc || goal is not HealthGoal.Weight;
        InvalidInputException.ThrowIfOutside(testDeg, 0, 1, _pitchTest.Name);
        if (testDeg > 0 && !withSensors)
        {
            throw new InvalidInputException($"{_pitchTest.Name} needs --sensors.");
        }

        if (readsMoments && withSensors && design.TwoZone is not null)
        {
            throw new InvalidInputException(
                "The 4.8 MW benchmark has no root moment sensors for individual pitch, a target life or a price.");
        }

        return new(kind) { Goal = goal, PitchTestRad = testDeg * Units.RadiansPerDegree };
    }

    private HealthGoal Goal(ParseResult call, ControllerKind kind)
    {
        var weight = call.GetValue(_weight);
        var years = call.GetValue(_life);
        var price = call.GetValue(_price);
        var bladesPerKw = call.GetValue(_blades);
        InvalidInputException.ThrowIfOutside(weight ?? 0, 0, 1, _weight.Name);
        InvalidInputException.ThrowIfOutside(years ?? 1, 0.01, 10_000, _life.Name);
        InvalidInputException.ThrowIfOutside(price ?? 0, -1e9, 1e9, _price.Name);
        InvalidInputException.ThrowIfOutside(bladesPerKw ?? 1, 1e-3, 1e9, _blades.Name);
        var given = new[] { _weight, _life, _price }.Where(flag => call.GetValue(flag) is not null).ToList();
        if (given is [var first, ..] && !new ControllerSetting(kind).IsPredictive())
        {
            throw new InvalidInputException($"{first.Name} needs --controller mpc-damage or mpc-rul.");
        }

        if (given is [var one, var other, ..])
        {
            throw new InvalidInputException($"Give {one.Name} or {other.Name}, not both.");
        }

        if (price is not null)
        {
            return new HealthGoal.Price(price.Value, bladesPerKw ?? UsualBladesPerKw);
        }

        if (bladesPerKw is not null)
        {
            throw new InvalidInputException($"{_blades.Name} needs {_price.Name}.");
        }

        return years is not null ? new HealthGoal.Life(years.Value) : new HealthGoal.Weight(weight ?? 0);
    }
}
