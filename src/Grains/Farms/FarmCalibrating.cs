using FarmTwin.Core;
using FarmTwin.Core.Calibrating;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Scada;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>A calibration, and the history that it was made from.</summary>
/// <param name="Until">The farm's last day, which may still be filling and is left out.</param>
internal sealed record KeptCalibration(Guid PastRevision, DateOnly Until, FarmCalibration Calibration);

/// <summary>
/// Keeps a farm's calibration, and renews it when it is next needed after the records have changed. A live feed thus
/// renews it once a day. The work runs on threads of its own, and holds up no other read.
/// </summary>
internal sealed class FarmCalibrating(FarmStore farm)
{
    /// <summary>So that those who need a new calibration wait for the same one.</summary>
    private readonly Turns _turns = new();

    /// <summary>For a view from before a change that is still being folded.</summary>
    public FarmCalibration Earlier() =>
        farm.State.Calibration?.Calibration ?? FarmCalibration.Plain(0, "its records are still being folded");

    /// <param name="view">Of all the records that the farm has.</param>
    public Task<FarmCalibration> Current(FarmView view)
    {
        if (view.Turbines.IsEmpty)
        {
            return Task.FromResult(FarmCalibration.Plain(0, "it has no records"));
        }

        var revision = farm.State.PastRevision;
        var (first, last) = Extent(view);
        FarmCalibration? Kept() =>
            farm.State.Calibration is { } kept && (kept.PastRevision, kept.Until) == (revision, last)
                ? kept.Calibration
                : null;

        return Kept() is { } current ? Task.FromResult(current) : _turns.Take(async () =>
        {
            if (Kept() is { } justMade)
            {
                return justMade;
            }

            var days = FarmLog.Thinned(FarmLog.DaysBetween(first, last), view.Turbines.Length);
            var calibration = await OwnThread.Run(
                async () => FarmCalibrator.Fit(view.ToModel(), await Log(TurbineIds(view), days)));
            await Keep(new(revision, last, calibration), view.Definition);
            return calibration;
        });
    }

    public Task<BacktestReport> RunBacktest(FarmView view, DateOnly? split) => OwnThread.Run(async () =>
    {
        var (first, last) = Extent(view);
        var ids = TurbineIds(view);
        var (known, predicted) = Backtest.Days(first, last, split, ids.Count);
        return Backtest.Run(view.ToModel(), await Log(ids, known), await Log(ids, predicted), split);
    });

    public async Task<TwinCopy> Copy(FarmView view)
    {
        var model = view.ToModel().RequireRatings();
        var calibration = await Current(view);
        var (first, last) = Extent(view);
        var ids = TurbineIds(view);
        var (known, predicted) = Backtest.Days(first, last, split: null, ids.Count);
        return await OwnThread.Run(async () =>
        {
            var unseen = await Log(ids, predicted);
            var backtest = unseen.RecordedDays() > 0
                ? Backtest.Run(model, await Log(ids, known), unseen, split: null).Summary()
                : null;
            var spread = ids.Where((_, index) => index % (ids.Count / (TwinCopy.TurbinesForWind + 1) + 1) == 0);
            var forWind = await Log(spread, FarmLog.DaysBetween(first, last.AddDays(1)));
            return TwinCopy.Of(model, calibration, forWind, backtest);
        });
    }

    private static List<string> TurbineIds(FarmView view) => [.. view.Turbines.Select(turbine => turbine.Model.Id)];

    private static (DateOnly First, DateOnly Last) Extent(FarmView view) => view.Turbines.IsEmpty
        ? throw new InvalidInputException($"Farm '{view.Health.Farm}' has no turbines with records.")
        : (view.Health.Turbines.Min(one => one.First).Day(), view.Health.Turbines.Max(one => one.Last).Day());

    private async Task Keep(KeptCalibration kept, FarmDefinition madeFor)
    {
        try
        {
            await farm.Changes.Take(async () =>
            {
                if (farm.Stored?.PastRevision == kept.PastRevision && ReferenceEquals(farm.Stored.Definition, madeFor))
                {
                    await farm.Save(farm.State with { Calibration = kept });
                }
            });
        }
        catch (StoreException)
        {
            // A read must work on a full disk. The next one calibrates again.
        }
    }

    /// <summary>One turbine at a time, since a log is far smaller than its records.</summary>
    public async Task<FarmLog> Log(IEnumerable<string> turbines, List<DateOnly> days)
    {
        // Weeks of days are read in one go, and days that lie far apart one by one.
        var isDense = days.Count > 0 && days[^1].DayNumber - days[0].DayNumber < 3 * days.Count;
        var stretches = isDense ? [(days[0], days[^1])] : days.ConvertAll(day => (From: day, To: day));
        var wanted = days.ToHashSet();
        var logs = ImmutableArray.CreateBuilder<TurbineLog>();
        foreach (var id in turbines)
        {
            var series = farm.History.Records(id, TurbineLog.Channels);
            var pages = await Task.WhenAll(stretches.Select(one => series.Undecoded().Read(one.From, one.To)));
            var stored = pages.SelectMany(page => page).Where(day => wanted.Contains(day.Day));
            logs.Add(new(id, days, DayBlock.Records([.. stored.Select(day => series.Decode(day.Day, day.Value))])));
        }

        return new(days, logs.ToImmutable());
    }
}
