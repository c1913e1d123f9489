using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Output;
using FarmTwin.Hosting;
using FarmTwin.Silo.Postgres;
using Microsoft.Extensions.Configuration;

namespace FarmTwin.Cli.Commands.Running;

internal static class MoveHistoryCommand
{
    public static Command Create(Tool tool)
    {
        var redis = Flags.Text("--redis", "CONNECTION", "The cluster's Redis, such as localhost:6379.", required: true);
        var postgres = Flags.Text("--postgres", "CONNECTION", "As Host=…;Database=…;Username=….", required: true);
        var command = new Command("move-history", "Move a stopped cluster's history from Redis to PostgreSQL.")
        {
            redis, postgres,
        };
        command.SetAction(async (call, _) =>
        {
            // The twin's name, the passwords and TLS come from a silo's usual variables.
            var settings = ClusterSettings.Read(new ConfigurationBuilder().AddEnvironmentVariables().Build()) with
            {
                Redis = call.GetValue(redis),
                Postgres = call.GetValue(postgres),
            };
            using var cluster = await Cluster.Connect(settings);
            using var database = await PostgresDatabase.Connect(settings);
            var moved = await new HistoryPlace(cluster).MoveTo(database);
            tool.Show<object>(call, Terminal.Document(new { Moved = moved }), (terminal, _) => terminal.Line(
                $"Values moved: {moved:N0}. The history is in PostgreSQL. Start every silo with that connection."));
        });
        return command;
    }
}
