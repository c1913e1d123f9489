using FarmTwin.Core;
using FarmTwin.Core.Diagnosis;
using FarmTwin.Core.Turbines;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Turbines;

/// <summary>What <c>--type</c> names.</summary>
internal static class TurbineTypes
{
    public static TurbineChoice Find(string type, FileSet files) =>
        BuiltInTurbines.Names.Contains(type, StringComparer.OrdinalIgnoreCase) ? new(type.ToLowerInvariant())
        : files.At(type) is { } file && DesignFile.Read(file, files) is var spec ? new(spec.Name, spec)
        : throw new InvalidInputException(
            $"`type` takes {string.Join(", ", BuiltInTurbines.Names)} or a YAML file, not '{type}'.");
}
