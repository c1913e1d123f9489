using FarmTwin.Cli;
using FarmTwin.Cli.Output;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitors;

namespace FarmTwin.Toys;

/// <summary>The farmtwin tool with one more monitor and one more mode of wear, added through the seams alone.</summary>
internal static class ToyProgram
{
    /// <summary>The tower rusts at one rate, whatever the turbine does.</summary>
    private static readonly WearMode Rust = new()
    {
        Id = "rust",
        Component = Component.Tower,
        Model = FatigueModel.Stiffness,
        Slope = 3,
        Rate = _ => 7,
        ReplacementPerKw = 500,
    };

    private static Task<int> Main(string[] arguments)
    {
        WearModes.Table.Add(Rust);
        TurbineMonitors.Table.Add(new OilMonitor());
        return CommandLine.Run(arguments, Terminal.OfConsole());
    }
}
