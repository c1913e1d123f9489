using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Turbines;

namespace FarmTwin.Cli.Commands.Simulations;

/// <summary>The flags that choose the dynamic turbine.</summary>
internal sealed class TurbineFlags
{
    private readonly Option<string> _type = Flags.Text(
        "--type", $"{string.Join('|', BuiltInTurbines.Names)}|FILE",
        "A built-in turbine, or your own in YAML [nrel-5mw].");

    private readonly Option<string> _table = Flags.Text(
        "--rotor-table", "FILE", "Power and thrust coefficients in ROSCO's format, in place of the turbine's own.");

    public IEnumerable<Option> Options => [_type, _table];

    public TurbineDesign Read(ParseResult call)
    {
        var choice = TurbineTypes.Find(call.GetValue(_type) ?? Nrel5Mw.Design.Name, LocalFiles.All());
        if (call.GetValue(_table) is not { } path)
        {
            return choice.ToDesign();
        }

        var table = RotorTableFile.Read(LocalFiles.Existing(path));
        return choice.Spec is { } spec
            ? (spec with { RotorTable = table }).ToDesign()
            : choice.ToDesign().With(table.CompletedBy(choice.ToDesign().Rotor.Aerodynamics.Value));
    }
}
