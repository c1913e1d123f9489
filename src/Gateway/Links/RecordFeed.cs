using System.Buffers;
using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Formats.Scada;
using FarmTwin.Formats.Tables;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;
using MQTTnet;

namespace FarmTwin.Gateway.Links;

/// <summary>Stores messages of records as imports do. A bad one is counted, logged and passed over.</summary>
internal sealed partial class RecordFeed(IGrainFactory grains, Counters counters, ILogger<RecordFeed> logger)
{
    private const int MostMessageBytes = 16 << 20;

    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(10);

    /// <summary>Returns only once every message is stored or found bad, however long the store is away.</summary>
    /// <returns>The farms that they were for.</returns>
    public async Task<List<string>> Store(IEnumerable<MqttApplicationMessage> messages, CancellationToken cancel)
    {
        var stored = await Task.WhenAll(messages.GroupBy(message => message.Topic).Select(async topic =>
        {
            for (var backOff = new BackOff(LongestBackOff); ; await backOff.Wait(cancel))
            {
                cancel.ThrowIfCancellationRequested();
                try
                {
                    return await Store(topic.Key, [.. topic]).WaitAsync(cancel);
                }
                catch (Exception failure) when (!cancel.IsCancellationRequested)
                {
                    LogUnstored(topic.Key, backOff.Next.TotalSeconds, failure.GetBaseException().Message);
                }
            }
        }));
        return [.. stored.OfType<string>()];
    }

    /// <summary>A farm that is being restored is not found for a while, which is no fault of the message.</summary>
    private static bool IsBad(Exception failure) => failure is InvalidInputException and not NotFoundException;

    private static List<ScadaFile> Read(MqttApplicationMessage message, ScadaOptions options)
    {
        InvalidInputException.ThrowIfOutside(message.Payload.Length, 1, MostMessageBytes, "A message's bytes");
        var tables = ScadaReader.Read(InputFile.FromBytes("message.json", message.Payload.ToArray()), options);

        // A file's turbine may be named after the file, but a message has no name.
        return tables.TrueForAll(table => table.Report.Columns.Any(one => one.Channel == ScadaOptions.TurbineField)
            || table.Batches.Length > 1)
            ? tables
            : throw new InvalidInputException("Each record needs its 'turbine'.");
    }

    /// <returns>The farm's name; null if nothing was stored.</returns>
    private async Task<string?> Store(string topic, List<MqttApplicationMessage> messages)
    {
        NamedFarm farm;
        try
        {
            farm = new(Topics.FarmOf(topic), grains);
        }
        catch (InvalidInputException flaw)
        {
            messages.ForEach(_ => PassOver(topic, flaw));
            return null;
        }

        var options = new ScadaOptions().With(await farm.Queries.GetReadingHints());
        var flaws = new List<Exception>();
        var read = new List<List<ScadaFile>>();
        foreach (var message in messages)
        {
            try
            {
                read.Add(Read(message, options));
            }
            catch (Exception flaw)
            {
                // Whatever stops the reading of these bytes would stop it again.
                flaws.Add(flaw);
            }
        }

        var isAnyStored = read.Count > 0 && await Import(farm, read, flaws);
        flaws.ForEach(flaw => PassOver(topic, flaw));
        counters.CountMessages(messages.Count - flaws.Count, isTaken: true);
        return isAnyStored ? farm.Name : null;
    }

    /// <summary>All in one commit. If that is refused, each half is tried, until the bad ones stand alone.</summary>
    private async Task<bool> Import(NamedFarm farm, List<List<ScadaFile>> messages, List<Exception> flaws)
    {
        try
        {
            var tables = messages.SelectMany(message => message).ToList();
            ImmutableArray<RecordPacket> packets =
                [.. tables.SelectMany(table => table.Batches).Select(RecordPacket.Pack)];
            var outcome = await farm.Intake.Import(
                new(packets, Layout: null, new()) { Logs = StatusLogs.Of(tables.Select(table => table.Logs)) });
            await farm.Register();
            counters.CountImport(farm.Name, outcome.Turbines, tables.Select(table => table.Report));
            return true;
        }
        catch (Exception flaw) when (IsBad(flaw))
        {
            if (messages.Count == 1)
            {
                flaws.Add(flaw);
                return false;
            }

            var half = messages.Count / 2;
            return await Import(farm, messages[..half], flaws) | await Import(farm, messages[half..], flaws);
        }
    }

    private void PassOver(string topic, Exception flaw)
    {
        counters.CountMessages(1, isTaken: false);
        LogPassedOver(topic, string.Concat(flaw.Message.Select(letter => char.IsControl(letter) ? ' ' : letter)));
    }

    [LoggerMessage(LogLevel.Warning, "A message on {Topic} is passed over. {Cause}")]
    private partial void LogPassedOver(string topic, string cause);

    [LoggerMessage(LogLevel.Error, "Records on {Topic} cannot be stored, and are tried again in {Seconds} s. {Cause}")]
    private partial void LogUnstored(string topic, double seconds, string cause);
}
