using System.Runtime.ExceptionServices;
using FarmTwin.Core;
using FarmTwin.Formats.Tables;

namespace FarmTwin.Formats.Scada;

/// <summary>All that one import holds, in the order in which it was given.</summary>
/// <param name="PassedOver">Files of its folders and archives that are about something else.</param>
internal sealed record ScadaFiles(List<ScadaFile> Tables, List<string> PassedOver)
{
    /// <summary>Reads a file on each core. Of several faults, it is the first file's that is told.</summary>
    /// <param name="afterEach">Gets the share of the files that is done, and one file's tables. It may refuse.</param>
    public static ScadaFiles Read(
        IEnumerable<InputFile> given, ScadaOptions options, Action<double, List<ScadaFile>>? afterEach = null)
    {
        var files = given.SelectMany(file => file.ReadBytes(_ => Archive.Members(file)) ?? [file]).ToList();
        InvalidInputException.ThrowIfOutside(files.Count, 0, Archive.MostMembers, "The number of files");
        var results = new List<ScadaFile>[files.Count];
        var faults = new ExceptionDispatchInfo?[files.Count];
        var done = 0;
        var cores = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, files.Count, cores, (index, loop) =>
        {
            try
            {
                var file = files[index];
                results[index] = file.IsFound && !Archive.MayBeTable(file.Name) ? [] : ScadaReader.Read(file, options);
                afterEach?.Invoke((double)Interlocked.Increment(ref done) / files.Count, results[index]);
            }
            catch (Exception fault)
            {
                faults[index] = ExceptionDispatchInfo.Capture(fault);
                loop.Break();
            }
        });
        Array.Find(faults, fault => fault is not null)?.Throw();
        return new(
            [.. results.SelectMany(tables => tables)],
            [.. files.Where((_, index) => results[index].Count == 0).Select(file => file.Name)]);
    }
}
