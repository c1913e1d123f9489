using System.CommandLine;
using FarmTwin.Cli.Calls;

namespace FarmTwin.Cli.Commands.Running;

internal static class ServeCommand
{
    public static Command Create(Tool tool)
    {
        var flags = new ServeFlags();
        var command =
            new Command("serve", "Keep the twin, its dashboard and its API up. Commands on the same store use it.");
        flags.Options.ToList().ForEach(command.Add);

        // Asking after the studies resumes those that were interrupted.
        command.SetAction(
            (call, cancel) => flags.Serve(tool, call, tool.Store(call), twin => twin.Get("studies", cancel), cancel));
        return command;
    }
}
