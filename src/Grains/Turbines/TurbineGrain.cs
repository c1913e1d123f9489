using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Dispatch;
using FarmTwin.Core.Folds;
using FarmTwin.Core.Health;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Vibration;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Orleans.Concurrency;
using Orleans.Placement;

namespace FarmTwin.Grains.Turbines;

/// <summary>A turbine's twin. Its changes take turns, and its reads go by the settled twin and pass them by.</summary>
[GrainType("turbine"), RandomPlacement, Reentrant]
internal sealed class TurbineGrain : Grain, ITurbineGrain, ITurbineWorkGrain
{
    private const int DaysAPage = 92;

    private readonly IPersistentState<Stored<TurbineGrainState>> _storage;
    private readonly Newcomers _newcomers;
    private readonly TurbineKey _key;
    private readonly FarmHistory _history;
    private readonly Turns _changes = new();
    private TurbineFolding _folding;
    private TurbineFindings _findings;
    private LiveTurbine? _live;

    /// <summary>
    /// Null until it has been opened. It may be ahead of the store by the live records of the last day.
    /// </summary>
    private TurbineGrainState? _state;

    public TurbineGrain(
        [PersistentState("turbine")] IPersistentState<Stored<TurbineGrainState>> storage,
        IHistoryStore store,
        Newcomers newcomers)
    {
        _storage = storage;
        _newcomers = newcomers;
        _key = TurbineKey.Parse(this.GetPrimaryKeyString());
        _history = new(store, _key.Farm);
        _folding = new(_history, Id);
        _findings = new(_history, Id);
    }

    private string Id => _key.Turbine;

    public async Task<TurbineHealth> GetHealth() => TurbineReport.Of(await RequireSnapshot()).Health;

    public async Task<ReferenceCost> GetCost(ReferenceQuery query) => ReferenceCost.Of(await RequireSnapshot(), query);

    public async Task<TurbineView?> GetView() => await Snapshot() is { } own
            ? new(TurbineReport.Of(own), ModelTurbine.Of(own), Yardstick.OfAll(own.Twin.Accounts))
            : null;

    public Task<FoldStep> Advance(FoldOrder order) => Change(async state =>
    {
        var (twin, isDone) = await _folding.Advance(state.Draft ?? state.Settled, order);
        if (order.IsDraft)
        {
            await Save(state with { Draft = twin });
        }
        else if (twin.IsLastDayOpen
            && state is { Settled: { IsLastDayOpen: true } saved, Draft: null }
            && saved.Brief.IsSameAs(twin.Brief))
        {
            // The store has this day as open already, so the next activation folds it again, and to the same twin.
            _state = state with { Settled = twin };
        }
        else
        {
            await Save(state with { Settled = twin, Draft = null });
        }

        _newcomers.DeactivateIfSiloJoined();
        return new FoldStep(isDone, twin.Fold.State.Totals.First, twin.Fold.State.Totals.Last);
    });

    public Task Settle() => Change(async state =>
    {
        var latest = state.Draft ?? state.Settled;
        if (state.Draft is not null || latest is { IsLastDayOpen: true })
        {
            await Save(state with { Settled = latest! with { IsLastDayOpen = false }, Draft = null });
        }

        return true;
    });

    public Task SetReference(double referenceKw) => Change(async state =>
    {
        await Save(state with { ReferenceKw = referenceKw });
        return true;
    });

    public async Task<StoredDays> GetRecords(DateOnly firstDay, DateOnly lastDay, ImmutableArray<string> signals)
    {
        var names = signals.ToHashSet();
        var records = await _history.Records(Id).Read(firstDay, lastDay, DaysAPage);
        var named = signals.IsEmpty
            ? []
            : await _history.Signals(Id, signal => names.Contains(signal.Name)).Read(firstDay, lastDay, DaysAPage);
        var wholeTo = new[] { records.WholeTo(DaysAPage), named.WholeTo(DaysAPage) }.Min();
        var last = wholeTo ?? lastDay;
        var means = DayBlock.Records([.. records.Where(day => day.Day <= last).Select(day => day.Value)]);
        return new(
            PartCodec.Encode(Array.ConvertAll(means, record => record.ToPart())),
            named.Where(day => day.Day <= last).ToDictionary(day => day.Day, day => day.Value.Encode()),
            wholeTo?.AddDays(1));
    }

    public async Task<TurbineSignals> GetSignals() => new(
        Id,
        (await Opened()).Settled?.Fold.State.Totals.Channels ?? default,
        await _history.SignalExtents(Id).ReadOr([]));

    public async Task<LoadReceipt> AdmitLoads(ImmutableArray<LoadPacket> packets, bool withdraw)
    {
        var own = await RequireSnapshot();
        return await OwnThread.Run(() => LoadReceipt.Admit(own, [.. packets.Select(one => one.Unpack())], withdraw));
    }

    public async Task<DiagnosisStep> Diagnose(SamplePacket samples)
    {
        var lastRecord = (await Opened()).Settled?.Fold.State.Totals.Last ?? throw NoRecords();
        return await _changes.Take(() => _findings.Diagnose(samples, lastRecord));
    }

    public Task KeepFaults(DiagnosisState state) => _changes.Take(() => _findings.KeepFaults(state));

    public Task KeepVibration(VibrationReading reading) => _changes.Take(() => _findings.KeepVibration(reading));

    public async Task<OperatingClass> GetClass(DateTime at)
    {
        var classes = (await RequireSnapshot()).Classes;
        var parts = (await _history.Records(Id).Read(at.Day(), at.Day())).SelectMany(day => day.Value);
        var readings = parts.FirstOrDefault(part => part.Start <= at && at < part.End).Readings;
        return classes.ClassOf(OperatingCell.Of(readings)) ?? throw new InvalidInputException(classes.Speed is null
            ? $"The recording cannot be classed: {classes.Reason}."
            : $"Turbine '{Id}' has no power and speed at {at:s}Z. Check `start`, or import its SCADA first.");
    }

    public Task StartLive(LiveStart start)
    {
        _live = new(start);
        return Task.CompletedTask;
    }

    public Task<SecondReading> AdvanceLive(SecondOrder order)
    {
        var live = _live ?? throw new InvalidOperationException("The simulation was lost with its silo.");
        var (powerKw, thrust, faults) = live.AdvanceOneSecond(order.Unpack());
        return Task.FromResult(new SecondReading(powerKw, thrust, faults));
    }

    /// <summary>It does not open the state, so that a turbine with a damaged history can be deleted too.</summary>
    public Task Delete() => _changes.Take(async () =>
    {
        await _storage.ClearStateAsync();
        _state = new();
        _findings = new(_history, Id);
        _folding = new(_history, Id);
    });

    /// <summary>A twin of earlier models counts as none, since its farm has it folded again.</summary>
    private static FoldedTwin? IfOfTodaysModels(FoldedTwin? twin, string farm)
    {
        TwinModels.RefuseNewer(twin?.ModelVersion ?? 0, farm);
        return twin?.ModelVersion == TwinModels.Version ? twin : null;
    }

    /// <summary>Null without folded records.</summary>
    private async Task<TurbineSnapshot?> Snapshot()
    {
        var state = await Opened();
        if (state.Settled is not { Fold.State.Totals.Records: > 0 } twin
            || await _history.Standing(Id).ReadOr(null) is not { } standing)
        {
            return null;
        }

        return new(Id, twin.Brief, twin.Fold.State, standing, await _findings.Read())
        {
            Classes = twin.Classes ?? new TurbineFold(twin.Brief).Classes(twin.Fold.State),
            ReferenceKw = state.ReferenceKw,
        };
    }

    private async Task<TurbineSnapshot> RequireSnapshot() => await Snapshot() ?? throw NoRecords();

    private NotFoundException NoRecords() => new($"Farm '{_key.Farm}' has no folded records of a turbine '{Id}'. "
        + "Import its SCADA first, or after an upgrade ask for the farm's health.");

    private async Task<TurbineGrainState> Opened() => _state ?? await _changes.Take(Open);

    private Task<T> Change<T>(Func<TurbineGrainState, Task<T>> change) =>
        _changes.Take(async () => await change(await Open()));

    /// <summary>Call it in a turn. It is not done on activation, where a failure would lose its cause.</summary>
    private async Task<TurbineGrainState> Open()
    {
        if (_state is null)
        {
            var stored = _storage.State.IsDamaged
                ? throw new DamagedFoldException(DamagedStates.Turbine(_key.Farm, Id).Reason)
                : _storage.State.Open() ?? new();
            var settled = IfOfTodaysModels(stored.Settled, _key.Farm);
            _state = stored with
            {
                Settled = settled is { IsLastDayOpen: true } ? await _folding.WithLastDayAgain(settled) : settled,
                Draft = IfOfTodaysModels(stored.Draft, _key.Farm),
            };
        }

        return _state;
    }

    private async Task Save(TurbineGrainState next)
    {
        await _storage.Save(next);
        _state = next;
    }
}
