using FarmTwin.Core;
using FarmTwin.Core.Assets;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.Tables;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>Reads a turbine's curves from a FLORIS or windIO turbine file, or from a table.</summary>
internal static class TurbineFile
{
    /// <summary>Whether it is one of those three, and not a description for the dynamic model.</summary>
    public static bool HasCurves(InputFile file, FileSet files) => !YamlFile.IsYaml(file)
        || (YamlFile.Read(file, files) is var root && (root["performance"] ?? root["power_thrust_table"]) is not null);

    /// <param name="diameterM">Needed for a table, which has none.</param>
    public static TurbineCurves Read(
        InputFile file, FileSet files, double? diameterM, double? hubHeightM, List<string>? notices = null)
    {
        notices ??= [];
        if (YamlFile.IsYaml(file))
        {
            var root = YamlFile.Read(file, files);
            return root["performance"] is null ? FlorisReader.Turbine(root, notices) : WindIoReader.Turbine(root);
        }

        var curves = CurveTable.Read(file, notices);
        var power = curves.PowerKw!;
        var size = new TurbineCurves.Generic(
            diameterM ?? throw new InvalidInputException($"{file.Name} has no rotor size. Give `rotorDiameterM`."),
            hubHeightM ?? diameterM.Value,
            power.Values.Max());
        var thrust = curves.Thrust ?? size.Thrust(power.WindsMs.Where(windMs => power.At(windMs) > 0).DefaultIfEmpty());
        return TurbineCurves.Published.Of(size.DiameterM, size.HubHeightM, power, thrust);
    }

    /// <summary>What the file says of a turbine. A table has only its curves.</summary>
    public static Asset Facts(InputFile file, FileSet files, List<string> notices)
    {
        if (!YamlFile.IsYaml(file))
        {
            var table = CurveTable.Read(file, notices);
            return new() { Curves = MakerCurves.Of(table.PowerKw!, table.Thrust) };
        }

        // A type comes on towers of several heights, so a layout knows better.
        var type = Read(file, files, diameterM: null, hubHeightM: null, notices).ToAsset();
        return type with { HubHeightM = null, Curves = type.Curves! with { HubHeightM = type.HubHeightM } };
    }
}
