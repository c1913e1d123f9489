using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Assets;

/// <summary>What is known of a turbine apart from its records.</summary>
internal sealed record Asset
{
    /// <summary>Stated in place of a file's key, it returns the turbine to the generic model.</summary>
    public const string NoFile = "none";

    public Position? Position { get; init; }

    public double? RatedPowerKw { get; init; }

    public double? RotorDiameterM { get; init; }

    public double? HubHeightM { get; init; }

    public string? Model { get; init; }

    public DateTime? CommissionedAt { get; init; }

    /// <summary>The key of its table of loads, which its farm keeps.</summary>
    public string? LoadTable { get; init; }

    /// <summary>The key of its description and of the load surface that comes of it.</summary>
    public string? TurbineFile { get; init; }

    public MakerCurves? Curves { get; init; }

    /// <summary>These facts, with the older ones where these are silent.</summary>
    public Asset Over(Asset? older) => new()
    {
        Position = Position ?? older?.Position,
        RatedPowerKw = RatedPowerKw ?? older?.RatedPowerKw,
        RotorDiameterM = RotorDiameterM ?? older?.RotorDiameterM,
        HubHeightM = HubHeightM ?? older?.HubHeightM,
        Model = Model ?? older?.Model,
        CommissionedAt = CommissionedAt ?? older?.CommissionedAt,
        LoadTable = LoadTable ?? older?.LoadTable,
        TurbineFile = TurbineFile ?? older?.TurbineFile,
        Curves = Curves ?? older?.Curves,
    };

    /// <summary>With the rating and the hub height of its curves, where it has none.</summary>
    public Asset CompletedByCurves() =>
        Over(new() { RatedPowerKw = Curves?.PowerKw?.Values.Max(), HubHeightM = Curves?.HubHeightM });

    /// <summary>The rating that its power for each swept area would give another's rotor.</summary>
    public Asset Resized(Asset other) =>
        new() { RatedPowerKw = RatedPowerKw * Math.Pow(other.RotorDiameterM / RotorDiameterM ?? 1, 2) };

    public bool IsSameTypeAs(Asset other) =>
        RatedPowerKw == other.RatedPowerKw
        && RotorDiameterM == other.RotorDiameterM
        && (Model is null || other.Model is null || Names.Loose(Model) == Names.Loose(other.Model));

    /// <param name="source">Where the facts came from, to open a message with.</param>
    public void Validate(string source)
    {
        void Check(double? value, double minimum, double maximum, string name) =>
            InvalidInputException.ThrowIfOutside(value ?? minimum, minimum, maximum, $"{source}: {name}");

        Check(RatedPowerKw, 10, ChannelTable.LargestPowerKw, "the rated power in kW");
        Check(RotorDiameterM, 5, 400, "the rotor diameter in m");
        Check(HubHeightM, 5, 400, "the hub height in m");
        Check(CommissionedAt?.Year, DataTime.FirstYear, DataTime.LastYear, "the year of commissioning");

        // Real turbines have 150–700 W/m². Far outside, one of the two figures is a slip, such as a radius.
        var sweptAreaM2 = Math.PI / 4 * RotorDiameterM * RotorDiameterM;
        Check(Math.Round(RatedPowerKw * 1000 / sweptAreaM2 ?? 300), 100, 1000, "rated power over swept area in W/m²");
        if (Position is { InDegrees: true })
        {
            Check(Position.North, -90, 90, "the latitude");
            Check(Position.East, -180, 360, "the longitude");
        }
        else
        {
            Check(Position?.East, -1e8, 1e8, "the easting in m");
            Check(Position?.North, -1e8, 1e8, "the northing in m");
        }
    }
}
