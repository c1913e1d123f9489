using FarmTwin.Core.Numerics;

namespace FarmTwin.Formats.Tables;

internal enum Quantity
{
    Power,
    Velocity,
    Angle,
    Rotation,
    Temperature,
    Length,
    Pressure,

    /// <summary>A plain number.</summary>
    None,

    /// <summary>Known, and never one of ours: a column in kvar is not power.</summary>
    Other,
}

/// <summary>A unit, and its conversion to the one that the twin keeps: kW, m/s, degrees, rpm, °C, m or hPa.</summary>
/// <param name="IsEnergy">An energy for each row. Its factor holds for rows of ten minutes.</param>
internal sealed record Unit(string Name, Quantity Quantity, double Factor = 1, double Offset = 0, bool IsEnergy = false)
{
    /// <summary>Each quantity's own unit comes first.</summary>
    private static readonly (Unit Unit, string Spellings)[] All =
    [
        (new("kW", Quantity.Power), "kw kilowatt kilowatts"),
        (new("W", Quantity.Power, 1e-3), "w watt watts"),
        (new("MW", Quantity.Power, 1e3), "mw megawatt megawatts"),
        (new("Wh", Quantity.Power, 6e-3, IsEnergy: true), "wh"),
        (new("kWh", Quantity.Power, 6, IsEnergy: true), "kwh"),
        (new("MWh", Quantity.Power, 6e3, IsEnergy: true), "mwh"),
        (new("m/s", Quantity.Velocity), "m/s ms mps m/sec ms-1 ms^-1"),
        (new("km/h", Quantity.Velocity, 1 / 3.6), "km/h kmh kph"),
        (new("knots", Quantity.Velocity, 1852 / 3600.0), "knots kn kt kts"),
        (new("mph", Quantity.Velocity, 0.44704), "mph"),
        (new("deg", Quantity.Angle), "deg ° º degree degrees"),
        (new("rad", Quantity.Angle, 180 / Math.PI), "rad radians"),
        (new("rpm", Quantity.Rotation), "rpm 1/min u/min"),
        (new("rad/s", Quantity.Rotation, Units.RpmPerRadianPerSecond), "rad/s"),
        (new("°C", Quantity.Temperature), "°c ºc ℃ c degc celsius"),
        (new("K", Quantity.Temperature, 1, -Units.ZeroCelsiusK), "k kelvin"),
        (new("°F", Quantity.Temperature, 5.0 / 9, -160.0 / 9), "°f ºf f degf fahrenheit"),
        (new("m", Quantity.Length), "m metres meters"),
        (new("km", Quantity.Length, 1000), "km"),
        (new("ft", Quantity.Length, 0.3048), "ft feet"),
        (new("hPa", Quantity.Pressure), "hpa mbar"),
        (new("Pa", Quantity.Pressure, 0.01), "pa"),
        (new("kPa", Quantity.Pressure, 10), "kpa"),
        (new("other", Quantity.Other), "% pu var kvar mvar kvarh va kva mva"),
    ];

    private static readonly Dictionary<string, Unit> BySpelling = All
        .SelectMany(entry => entry.Spellings.Split(' '), (entry, spelling) => (spelling, entry.Unit))
        .ToDictionary(StringComparer.OrdinalIgnoreCase);

    public static Unit None { get; } = new("", Quantity.None);

    public static Unit? Find(string text) =>
        BySpelling.GetValueOrDefault(string.Concat(text.Where(c => !" _()[]".Contains(c))));

    public static IEnumerable<Unit> Of(Quantity quantity) =>
        All.Select(entry => entry.Unit).Where(unit => unit.Quantity == quantity);

    public double Convert(double value) => value * Factor + Offset;
}
