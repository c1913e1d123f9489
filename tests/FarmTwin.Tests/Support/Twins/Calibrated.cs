using FarmTwin.Core.Assets;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Studies;
using FarmTwin.Formats.Scenarios;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Tests.Support;

/// <summary>A twin that is calibrated, back-tested and studied straight from its records, with no grains.</summary>
internal sealed class Calibrated
{
    private readonly Dictionary<string, ScadaRecord[]> _records;
    private readonly DateOnly _first;
    private readonly DateOnly _last;

    /// <param name="layout">Null for turbines of 2 MW without positions.</param>
    public Calibrated(Dictionary<string, ScadaRecord[]> records, Layout? layout)
    {
        _records = records;
        _first = records.Values.Min(own => own[0].Start).Day();
        _last = records.Values.Max(own => own[^1].Start).Day();
        var stated = layout is null ? Samples.TwoMegawatts : new();
        Folded = InMemoryFarm.Fold(records, FarmDefinition.Empty.With(records.Keys.ToHashSet(), layout, stated));
    }

    public FoldedFarm Folded { get; }

    public FarmCalibration Calibration() => FarmCalibrator.Fit(Folded.Model(), Log(FarmLog.DaysBetween(_first, _last)));

    public FarmModel Model() => Calibration().AppliedTo(Folded.Model());

    public BacktestReport Tested(DateOnly? split = null)
    {
        var (known, predicted) = Backtest.Days(_first, _last, split, _records.Count);
        return Backtest.Run(Folded.Model(), Log(known), Log(predicted), split);
    }

    public TwinCopy Copy() =>
        TwinCopy.Of(Folded.Model(), Calibration(), Log(FarmLog.DaysBetween(_first, _last.AddDays(1))), null);

    /// <param name="yaml">The file without its farm.</param>
    public StudyPlan Plan(string yaml) =>
        new StudyFile(Samples.TextFile($"farm: {{twin: farm}}\n{yaml}", "s.yaml"), FileSet.None).Plan(Copy());

    private FarmLog Log(List<DateOnly> days) => FarmLog.Of(days, _records);
}
