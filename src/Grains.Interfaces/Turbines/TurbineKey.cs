namespace FarmTwin.Grains.Interfaces;

/// <summary>A turbine grain's key. Both names are escaped, since either may hold a slash.</summary>
internal readonly record struct TurbineKey(string Farm, string Turbine)
{
    public static TurbineKey Parse(string key) =>
        key.Split('/') is [var farm, var turbine]
            ? new(Uri.UnescapeDataString(farm), Uri.UnescapeDataString(turbine))
            : throw new FormatException($"'{key}' is not a turbine's key.");

    public override string ToString() => $"{Uri.EscapeDataString(Farm)}/{Uri.EscapeDataString(Turbine)}";
}
