using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Planning;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>What a farm's turbines said of themselves at one moment.</summary>
/// <param name="Edition">Tells it from every other view.</param>
internal sealed record FarmView(
    Guid Edition, FarmDefinition Definition, ImmutableArray<TurbineView> Turbines, FarmHealth Health)
{
    public FarmModel ToModel() => FarmModel.Of(Health.Farm, Definition, Turbines.Select(one => one.Model));
}

/// <summary>Gathers the view of a farm's settled twins, and keeps it until they change.</summary>
internal sealed class FarmViews(FarmStore farm)
{
    /// <summary>So that no view has some turbines from before a change and some from after it.</summary>
    private readonly Turns _turns = new();

    private Task<FarmView>? _view;

    public bool HasOne => _view is { IsFaulted: false };

    public bool IsCurrent(FarmView view) => _view is { IsCompletedSuccessfully: true } && _view.Result == view;

    public Task<FarmView> Current()
    {
        if (!HasOne)
        {
            _view = _turns.Take(Gather);
        }

        return _view!;
    }

    /// <summary>Until the change has ended, readers keep getting the view from before it, if there is one.</summary>
    public Task Change(Func<Task> changeTurbines) => _turns.Take(async () =>
    {
        try
        {
            await changeTurbines();
        }
        finally
        {
            Invalidate();
        }
    });

    public void Invalidate()
    {
        _view = null;
        farm.RenewStamp();
    }

    private async Task<FarmView> Gather()
    {
        var definition = farm.State.Definition;
        var answers = await Task.WhenAll(definition.TurbineIds().Select(id => farm.Turbine(id).GetView()));

        // A turbine of an import that is still being folded has no view yet.
        ImmutableArray<TurbineView> turbines = [.. answers.OfType<TurbineView>()];
        var health = HealthReport.Of(farm.Name, definition.Settings.Design, [.. turbines.Select(one => one.Report)]);
        return new(Guid.NewGuid(), definition, turbines, health);
    }
}
