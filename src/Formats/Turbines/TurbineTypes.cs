using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Turbines;

/// <summary>What <c>--type</c> names.</summary>
internal static class TurbineTypes
{
    public static TurbineChoice Find(string type, FileSet files)
    {
        if (BuiltInTurbines.Names.Contains(type, StringComparer.OrdinalIgnoreCase))
        {
            return new(type.ToLowerInvariant());
        }

        var file = files.At(type) ?? throw new InvalidInputException(
            $"`type` takes {string.Join(", ", BuiltInTurbines.Names)} or a YAML file, not '{type}'.");
        var spec = DesignFile.Read(file, files);
        return new(spec.Name, spec);
    }
}
