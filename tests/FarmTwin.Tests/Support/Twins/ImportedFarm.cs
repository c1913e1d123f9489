using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Formats.Scada;

namespace FarmTwin.Tests.Support;

/// <summary>The records and signals of some files, to be folded without grains.</summary>
internal sealed record ImportedFarm(
    Dictionary<string, ScadaRecord[]> Records, Dictionary<string, Dictionary<DateOnly, SignalDay>> Signals)
{
    public static ImportedFarm Read(IEnumerable<string> paths, ScadaOptions? options = null) => Of(
        [.. paths.SelectMany(path => ScadaReader.Read(new(path, () => File.OpenRead(path)), options ?? new()))]);

    public static ImportedFarm Of(List<ScadaFile> files)
    {
        var batches = files.SelectMany(file => file.Batches).ToLookup(batch => batch.Turbine);
        return new(
            Samples.Records(files),
            batches.ToDictionary(own => own.Key, own => own.SelectMany(batch => batch.Signals.Days)
                .GroupBy(day => day.Key, day => SignalDay.Decode(day.Value))
                .ToDictionary(day => day.Key, day => day.Aggregate((older, newer) => newer.Over(older)))));
    }

    public FoldedFarm Fold(params FarmEvent[] events) => InMemoryFarm.Fold(
        Records,
        Signals.GetValueOrDefault,
        FarmDefinition.Empty.With(Records.Keys.ToHashSet(), layout: null, Samples.TwoMegawatts),
        events);

    public FarmHealth Health(params FarmEvent[] events) => Fold(events).Health();
}
