using System.CommandLine;
using FarmTwin.Cli.Calls;
using FarmTwin.Cli.Hosting;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Core.Experiments;
using FarmTwin.Core.Operation;
using FarmTwin.Formats.Series;

namespace FarmTwin.Cli.Commands.Simulations;

internal static class SimulateVibrationCommand
{
    public static Command Create(Tool tool)
    {
        var operating = Flags.Choice<OperatingClass>("--class", "The operating class, of the first three [i].");
        var spalled = Flags.Switch("--spalled", "Give one planet a spalled tooth.");
        var duration = Flags.Number("--seconds", "How long to record [60].");
        var seed = Flags.Seed();
        var output =
            Flags.Text("--out", "FILE", "The WAV file to write, or CSV if it is not called .wav.", required: true);
        var command =
            new Command("vibration", "Record a simulated planetary stage: acceleration, and the carrier's rpm.")
        {
            operating, spalled, duration, seed, output,
        };
        command.SetAction(call =>
        {
            var seconds = call.GetValue(duration) ?? 60;
            var path = call.GetRequiredValue(output);
            InvalidInputException.ThrowIfOutside(seconds, 1, 600, duration.Name);
            var chosen = call.GetValue(operating) ?? OperatingClass.I;
            if (chosen > OperatingClass.III)
            {
                throw new InvalidInputException("In classes iv and v the gearbox bears no load. Give i, ii or iii.");
            }

            var gearbox =
                new SimulatedGearbox(chosen, call.GetValue(spalled) ? SimulatedGearbox.UsualSpall : 0, seconds);
            using var file = LocalFiles.Create(path);
            var (values, rpm) = gearbox.Record(call.GetValue(seed) ?? 1);
            if (path.EndsWith(".wav", StringComparison.OrdinalIgnoreCase))
            {
                WavFile.Write(file.BaseStream, SimulatedGearbox.RateHz, values, rpm);
            }
            else
            {
                WriteCsv(file, values, rpm);
            }

            tool.Show<Written>(call, Terminal.Document(new Written(path, values.Length)), Written.Show);
        });
        return command;
    }

    private static void WriteCsv(TextWriter text, double[] values, double[] rpm)
    {
        text.WriteLine("Time (s),acceleration (m/s2),carrier speed (rpm)");
        for (var i = 0; i < values.Length; i++)
        {
            text.WriteLine($"{(double)i / SimulatedGearbox.RateHz},{values[i]:F4},{rpm[i]:F5}");
        }
    }
}
