using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>A farm for flow calculations, with whatever else its file says about them.</summary>
internal sealed record Plant(ImmutableArray<FlowTurbine> Turbines)
{
    /// <summary>Stands in where a file gives no turbine size. It has the size of the NREL 5 MW.</summary>
    public static TurbineCurves DefaultType { get; } = new TurbineCurves.Generic(126, 90, 5000);

    public FlowOptions Options { get; init; } = new();

    /// <summary>Null if the file gives none.</summary>
    public double? ShearExponent { get; init; }

    /// <summary>A windIO site's wind resource. It is read only for a flow.</summary>
    public YamlValue? Resource { get; init; }

    /// <summary>Whether the file says anything of the wind or the wakes.</summary>
    public bool HasFlowSettings { get; init; }

    /// <summary>False if a rotor's diameter had to be guessed.</summary>
    private bool HasRotorSizes { get; init; } = true;

    public ImmutableArray<string> Notices { get; init; } = [];

    /// <summary>A windIO system or farm, or a FLORIS input file.</summary>
    public static Plant Read(InputFile file, FileSet files)
    {
        var root = YamlFile.Read(file, files);
        var isWindIo = (root["wind_farm"] ?? root).Items() is [var first, ..] && first["layouts"] is not null;
        var isFloris = root["farm"]?["layout_x"] is not null;
        if (!isFloris && !isWindIo)
        {
            throw root.Refusal(
                "this is neither a windIO farm, with 'layouts', nor a FLORIS one, with 'farm.layout_x'.");
        }

        var plant = isFloris ? FlorisReader.Farm(root, files) : WindIoReader.Farm(root);
        plant.ToLayout().Validate(file.Name);
        return plant;
    }

    /// <summary>An asset table's turbines, as generic ones of their size.</summary>
    public static Plant Of(Layout layout, Asset stated, string source)
    {
        var origin = layout.Entries[0].Asset.Position;
        var types = new Dictionary<(double, double, double), TurbineCurves>();
        FlowTurbine Turbine(LayoutEntry entry)
        {
            var asset = stated.Over(entry.Asset);
            var (eastM, northM) = asset.Position?.From(origin ?? asset.Position)
                ?? throw new InvalidInputException($"{source}: turbine '{entry.Names[0]}' has no position.");

            // A missing diameter or rating follows from the other, at the reference turbine's 401 W/m².
            var diameterM = asset.RotorDiameterM
                ?? DefaultType.DiameterM * Math.Sqrt(asset.RatedPowerKw / DefaultType.RatedPowerKw ?? 1);
            var ratedKw = asset.RatedPowerKw
                ?? DefaultType.RatedPowerKw * Math.Pow(diameterM / DefaultType.DiameterM, 2);
            var hubHeightM = asset.HubHeightM ?? DefaultType.HubHeightM;
            var size = (diameterM, hubHeightM, ratedKw);
            if (!types.TryGetValue(size, out var type))
            {
                type = new TurbineCurves.Generic(diameterM, hubHeightM, ratedKw);
                types[size] = type;
            }

            return new(entry.Names[0], eastM, northM, type);
        }

        return new([.. layout.Entries.Select(Turbine)])
        {
            HasRotorSizes = layout.Entries.All(entry => entry.Asset.RotorDiameterM is not null),
        };
    }

    /// <summary>The same with a file's curves on every turbine. Under a table, each keeps its size.</summary>
    public Plant WithCurves(InputFile turbineFile, FileSet files, Asset stated)
    {
        var notices = Notices.ToList();
        TurbineCurves Read(TurbineCurves own) => TurbineFile.Read(
            turbineFile,
            files,
            stated.RotorDiameterM ?? (HasRotorSizes ? own.DiameterM : null),
            stated.HubHeightM ?? own.HubHeightM,
            notices);

        var types = Turbines.Select(turbine => turbine.Type).Distinct().ToDictionary(own => own, Read);
        return this with
        {
            Turbines = [.. Turbines.Select(turbine => turbine with { Type = types[turbine.Type] })],
            Notices = [.. notices.Distinct()],
        };
    }

    public Layout ToLayout()
    {
        var types = Turbines.Select(turbine => turbine.Type).Distinct().ToDictionary(one => one, one => one.ToAsset());
        return new(
        [
            .. Turbines.Select(turbine => new LayoutEntry(
                [turbine.Id],
                types[turbine.Type] with { Position = new(turbine.EastM, turbine.NorthM, InDegrees: false) })),
        ]);
    }
}
