using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Commands;
using FarmTwin.Cli.Commands.Analyses;
using FarmTwin.Cli.Commands.Intake;
using FarmTwin.Cli.Commands.Results;
using FarmTwin.Cli.Commands.Running;
using FarmTwin.Cli.Commands.Simulations;
using FarmTwin.Cli.Output;
using FarmTwin.Core;

namespace FarmTwin.Cli;

/// <summary>The <c>farmtwin</c> tool: its commands, and how their endings become an exit status.</summary>
internal static class CommandLine
{
    private const int Failed = 1;
    private const int WrongInput = 2;

    public static async Task<int> Run(string[] arguments, Terminal terminal, CancellationToken cancel = default)
    {
        var tool = new Tool(terminal);
        var root = Root(tool);

        // A farm's name may start with an @, so there are no response files.
        var call = root.Parse(arguments is [] ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        if (call.Errors.Count > 0)
        {
            terminal.Error($"{string.Join(" ", call.Errors.Select(error => error.Message))} See --help.");
            return WrongInput;
        }

        try
        {
            var configuration = new InvocationConfiguration
            {
                Output = terminal.Out,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = TimeSpan.FromSeconds(20),
            };
            return await call.InvokeAsync(configuration, cancel);
        }
        catch (Exception failure)
        {
            terminal.Error(failure switch
            {
                OperationCanceledException => "Interrupted.",
                _ when tool.IsVerbose(call) => failure.ToString(),
                _ => failure.Message,
            });
            return failure is InvalidInputException ? WrongInput : Failed;
        }
    }

    public static RootCommand Root(Tool tool)
    {
        var root = new RootCommand("A wind farm's digital twin: from SCADA to condition, life and power references.")
        {
            DemoCommand.Create(tool),
            IngestCommand.Create(tool),
            LoadsCommand.Create(tool),
            CorrectionCommands.Imports(tool),
            CorrectionCommands.Undo(tool),
            CorrectionCommands.Erase(tool),
            CorrectionCommands.Turbine(tool),
            HealthCommand.Create(tool),
            FleetCommand.Create(tool),
            ProductionCommand.Create(tool),
            SignalsCommand.Create(tool),
            DispatchCommand.Create(tool),
            ScheduleCommand.Create(tool),
            ReferencesCommand.Create(tool),
            CostCommand.Create(tool),
            BacktestCommand.Create(tool),
            StudyCommand.Create(tool),
            ReportCommand.Create(tool),
            ExportCommand.Create(tool),
            EventCommand.Create(tool),
            RocCommand.Create(tool),
            ScoreCommand.Create(tool),
            FarmCommand.Create(tool),
            BackupCommands.Backup(tool),
            BackupCommands.Restore(tool),
            VerifyCommand.Create(tool),
            ServeCommand.Create(tool),
            MoveHistoryCommand.Create(tool),
            new Command("simulate", "Run a model.")
            {
                SimulateFarmCommand.Create(tool),
                SimulateTurbineCommand.Create(tool),
                SimulateWeightsCommand.Create(tool),
                SimulateGearboxCommand.Create(tool),
                SimulateClassesCommand.Create(tool),
                SimulateVibrationCommand.Create(tool),
            },
            FlowCommand.Create(tool),
            FatigueCommand.Create(tool),
            DiagnoseCommand.Create(tool),
            VibrationCommand.Create(tool),
            FdiBenchmarkCommand.Create(tool),
            LoadSurfaceCommand.Create(tool),
        };
        tool.AddOptionsTo(root);
        return root;
    }
}
