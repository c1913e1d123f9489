using System.CommandLine;
using FarmTwin.Cli.Hosting;
using FarmTwin.Core;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Turbines;

namespace FarmTwin.Cli.Commands;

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
        var type = call.GetValue(_type) ?? Nrel5Mw.Design.Name;
        var table = call.GetValue(_table) is { } path ? RotorTableFile.Read(LocalFiles.Existing(path)) : null;
        if (BuiltInTurbines.Find(type) is { } design)
        {
            return table is null ? design : design.With(table.CompletedBy(design.Rotor.Aerodynamics.Value));
        }

        var spec = File.Exists(type)
            ? DesignFile.Read(LocalFiles.Existing(type), LocalFiles.All())
            : throw new InvalidInputException(
                $"{_type.Name} takes {string.Join(", ", BuiltInTurbines.Names)} or a YAML file, not '{type}'.");
        return (spec with { RotorTable = table ?? spec.RotorTable }).ToDesign();
    }
}
