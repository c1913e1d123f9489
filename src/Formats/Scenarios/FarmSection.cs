using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Simulation;
using FarmTwin.Core.Studies;
using FarmTwin.Core.Wakes;
using FarmTwin.Core.Wind;
using FarmTwin.Formats.Layouts;
using FarmTwin.Formats.Plants;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Scenarios;

/// <summary>The 'farm' of a study or a simulation: a twin by name, or turbines described in place.</summary>
internal sealed class FarmSection
{
    private static readonly string[] Sources = ["twin", "layout", "grid", "turbines"];
    private static readonly string[] Facts = ["ratedPowerKw", "rotorDiameterM", "hubHeightM", "ageYears"];
    private static readonly string[] Design =
        ["designLifeYears", "windClass", "turbulenceClass", "shear", "elevationM"];
    private static readonly string[] Operation =

    [
        "stopped", "deratingMode", "wake", "directionScatterDeg", "minimumLoadShare", "alarmCapShare", "availability",
    ];

    private readonly YamlValue _farm;
    private readonly Layout? _described;
    private readonly List<string> _notices = [];

    /// <param name="start">The time at which the turbines have their ages.</param>
    public FarmSection(YamlValue farm, FileSet files, DateTime start)
    {
        _farm = farm.Allowing(
            farm["twin"] is null
                ? [.. Sources, .. Facts, "turbineFile", .. Design, .. Operation]
                : ["twin", .. Operation]);
        if (Sources.Count(source => farm[source] is not null) != 1)
        {
            throw farm.Refusal($"'farm' takes one of: {Names.List(Sources)}.");
        }

        Twin = farm["twin"] is { } twin ? twin.Blame(() => Names.Checked(twin.Text(), "farm")) : null;
        _described = Twin is null ? Describe(files, start) : null;
    }

    public string? Twin { get; }

    /// <summary>Null for a twin.</summary>
    public int? TurbineCount => _described?.Entries.Length;

    /// <summary>A described farm gets the damage that the climate would have done by the start.</summary>
    public FarmModel Model(string name, FarmModel? twin, Climate climate, DateTime start)
    {
        var farm = twin ?? new(
            name, [.. _described!.Entries.Select(entry => new ModelTurbine(entry.Names[0], entry.Asset))], new());
        var stopped = Turbines(_farm["stopped"], farm) ?? [];
        farm = _farm.Blame(farm.RequireRatings) with { Settings = Settings(farm.Settings) };
        farm = farm.With((turbine, index) => turbine with
        {
            IsStopped = turbine.IsStopped || stopped.Contains(index),
            ReferenceKw = null,
            Availability = _farm["availability"]?.Number(0.1, 1) ?? turbine.Availability,
        });
        return twin is null ? (farm with { Notices = [.. _notices] }).In(climate).AgedUntil(start) : farm;
    }

    /// <summary>The indices of the turbines that a list names; null without the list.</summary>
    public static List<int>? Turbines(YamlValue? names, FarmModel farm) =>
        names?.Items().ConvertAll(name => name.Blame(() => farm.IndexOf(name.Text())));

    private static Asset Size(YamlValue facts) => new()
    {
        RatedPowerKw = facts["ratedPowerKw"]?.Number(10, 30_000),
        RotorDiameterM = facts["rotorDiameterM"]?.Number(5, 400),
        HubHeightM = facts["hubHeightM"]?.Number(5, 400),
    };

    private static DateTime? Commissioned(YamlValue? age, DateTime start) =>
        age is null ? null : start.AddDays(-age.Number(0, 40) * Units.DaysPerYear);

    private static IEnumerable<LayoutEntry> Grid(YamlValue grid, double diameterM)
    {
        grid.Allowing("rows", "columns", "eastSpacingD", "northSpacingD");
        var rows = grid.Required("rows").Whole(1, Layout.MostTurbines);
        var columns = grid.Required("columns").Whole(1, Layout.MostTurbines / rows);
        var eastM = diameterM * (grid["eastSpacingD"]?.Number(1, 1000) ?? 7);
        var northM = diameterM * (grid["northSpacingD"]?.Number(1, 1000) ?? 5);
        return Enumerable.Range(0, rows * columns).Select(index => new LayoutEntry(
            [$"T{index + 1:00}"],
            new() { Position = new(index % columns * eastM, index / columns * northM, InDegrees: false) }));
    }

    private static LayoutEntry Listed(YamlValue turbine, DateTime start)
    {
        turbine.Allowing(["id", "eastM", "northM", .. Facts]);
        var id = turbine.Required("id");
        return new([id.Blame(() => Names.Checked(id.Text(), "turbine"))], Size(turbine) with
        {
            Position = new(
                turbine.Required("eastM").Number(-1e8, 1e8), turbine.Required("northM").Number(-1e8, 1e8), false),
            CommissionedAt = Commissioned(turbine["ageYears"], start),
        });
    }

    /// <summary>A turbine's own facts come first, then the farm's. A list of ages is dealt out in turn.</summary>
    private Layout Describe(FileSet files, DateTime start)
    {
        var type = _farm["turbineFile"] is { } path
            ? TurbineFile.Facts(path.Named(path.Text(), files), files, _notices)
            : null;
        var size = Size(_farm).Over(type);
        var ages = _farm["ageYears"]?.Items() ?? [];
        var unsized =
            new Asset { RatedPowerKw = Plant.DefaultType.RatedPowerKw, RotorDiameterM = Plant.DefaultType.DiameterM };
        var layout = new Layout(
        [
            .. Entries(files, start, size.Over(unsized).RotorDiameterM!.Value).Select((entry, index) =>
            {
                var age = ages.Count == 0 ? null : ages[index % ages.Count];
                var asset = entry.Asset.Over(size with { CommissionedAt = Commissioned(age, start) });
                asset = (asset with { Curves = type?.Curves ?? asset.Curves }).CompletedByCurves();
                var hasNoSize = asset is { RatedPowerKw: null, RotorDiameterM: null };
                return entry with { Asset = hasNoSize ? asset.Over(unsized) : asset };
            }),
        ]);
        layout.Validate($"{_farm.File.Name}: line {_farm.Line}");
        return layout;
    }

    private IEnumerable<LayoutEntry> Entries(FileSet files, DateTime start, double gridDiameterM)
    {
        if (_farm["layout"] is { } path)
        {
            return LayoutReader.Read(path.Named(path.Text(), files), files, notices: _notices).Entries;
        }

        if (_farm["grid"] is { } grid)
        {
            return Grid(grid, gridDiameterM);
        }

        // One more than the limit is enough for the layout's own check to refuse the list.
        return _farm.Required("turbines")
            .Items()
            .Take(Layout.MostTurbines + 1)
            .Select(turbine => Listed(turbine, start));
    }

    private FarmSettings Settings(FarmSettings settings) => settings with
    {
        DeratingMode = _farm["deratingMode"]?.Choice<DeratingMode>() ?? settings.DeratingMode,
        Design = new()
        {
            LifeYears = _farm["designLifeYears"]?.Number(1, 100) ?? settings.Design.LifeYears,
            WindClass = _farm["windClass"]?.Choice<WindClass>() ?? settings.Design.WindClass,
            TurbulenceClass = _farm["turbulenceClass"]?.Choice<TurbulenceClass>() ?? settings.Design.TurbulenceClass,
        },
        Site = settings.Site with
        {
            Shear = _farm["shear"]?.Number(0, 0.6) ?? settings.Site.Shear,
            ElevationM = _farm["elevationM"]?.Number(-400, 5000) ?? settings.Site.ElevationM,
        },
        Dispatch = new()
        {
            Wake = _farm["wake"]?.Choice<WakeModel>() ?? settings.Dispatch.Wake,
            DirectionScatterDeg = _farm["directionScatterDeg"]?.Number(0, 20) ?? settings.Dispatch.DirectionScatterDeg,
            MinimumLoadShare = _farm["minimumLoadShare"]?.Number(0, 0.5) ?? settings.Dispatch.MinimumLoadShare,
            AlarmCapShare = _farm["alarmCapShare"]?.Number(0, 1) ?? settings.Dispatch.AlarmCapShare,
        },
    };
}
