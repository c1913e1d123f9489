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

    public WakeModel? Wake { get; init; }

    public bool OnGrid { get; init; }

    public double? ShearExponent { get; init; }

    /// <summary>The site's winds through a year; read only if asked for.</summary>
    public Func<List<WindCase>>? Resource { get; init; }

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

        return new([.. layout.Entries.Select(Turbine)]);
    }

    public Layout ToLayout() => new(
    [
        .. Turbines.Select(turbine => new LayoutEntry([turbine.Id], new()
        {
            Position = new(turbine.EastM, turbine.NorthM, InDegrees: false),
            RatedPowerKw = Math.Round(turbine.Type.RatedPowerKw, 3),
            RotorDiameterM = turbine.Type.DiameterM,
            HubHeightM = turbine.Type.HubHeightM,
        })),
    ]);
}
