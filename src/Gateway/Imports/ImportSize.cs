using FarmTwin.Core;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Scada;
using FarmTwin.Hosting;

namespace FarmTwin.Gateway.Imports;

/// <summary>
/// Keeps an import within what one commit can hold. Too many records refuse it. Too many signals do not: they are left
/// out with a notice, since the twin works without them.
/// </summary>
internal sealed class ImportSize(long mostBytes = Messaging.MostRecordBytes)
{
    private long _recordBytes;
    private long _allBytes;

    /// <summary>Counts one file's tables. Files are read on several threads at once.</summary>
    public void Admit(List<ScadaFile> tables)
    {
        var batches = tables.SelectMany(table => table.Batches).ToList();
        var records = batches.Sum(batch => batch.Encoded.LongLength);
        if (Interlocked.Add(ref _recordBytes, records) > mostBytes)
        {
            throw new InvalidInputException(
                $"One import may hold {mostBytes / 1e6} MB of records. Give the files in several.");
        }

        if (Interlocked.Add(ref _allBytes, records + batches.Sum(batch => batch.Signals.Bytes())) > mostBytes)
        {
            // At once, so that they do not fill the memory while the other files are read.
            DropSignals(tables);
        }
    }

    /// <summary>Once all files have been read, drops the signals of all if they do not fit.</summary>
    /// <returns>The notice of that, if any.</returns>
    public List<string> Fit(List<ScadaFile> tables)
    {
        if (_allBytes <= mostBytes)
        {
            return [];
        }

        DropSignals(tables);
        return
        [
            $"No signals were kept: with them the files make {_allBytes / 1e6:N0} MB, and one import may hold "
            + $"{mostBytes / 1e6}. To keep them, import the same files again, some at a time.",
        ];
    }

    private static void DropSignals(List<ScadaFile> tables)
    {
        for (var index = 0; index < tables.Count; index++)
        {
            var (batches, report, _) = tables[index];
            tables[index] = tables[index] with
            {
                Batches = [.. batches.Select(batch => batch with { Signals = SignalBatch.Empty })],
                Report = report with { Signals = [] },
            };
        }
    }
}
