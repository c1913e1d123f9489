using FarmTwin.Core.Life;

namespace FarmTwin.Core.Farms;

/// <summary>What an import did to one turbine's ten-minute records.</summary>
internal sealed record TurbineImport(
    string Id, DateTime First, DateTime Last, int Added, int Repeated, int Replaced, int Completed)
{
    /// <summary>On how many days its named signals are new or changed.</summary>
    public int SignalDays { get; init; }

    /// <summary>How many of its powers no such turbine gives. They are stored, and count as missing.</summary>
    public int ImpossiblePowers { get; init; }

    public double? RatedPowerKw { get; init; }

    public double? RotorDiameterM { get; init; }

    public DateTime? CommissionedAt { get; init; }
}

/// <summary>What an import did to a farm.</summary>
internal sealed record ImportOutcome(ImmutableArray<TurbineImport> Turbines, ImmutableArray<string> Notices)
{
    /// <summary>
    /// Whether all that is left to fold lies in the farm's last day, which the next question can fold.
    /// </summary>
    public bool CanWait { get; init; }

    public ImmutableArray<LogImport> Logs { get; init; } = [];

    /// <summary>Its number in the farm's log of imports; null for a dry run.</summary>
    public int? Id { get; init; }

    /// <param name="table">That which came with the import, if one did.</param>
    public static ImportOutcome Of(ImmutableArray<TurbineImport> turbines, FarmDefinition farm, LoadTable? table = null)
    {
        var doubts = farm.Turbines.Values
            .Where(asset => table is not null && asset.LoadTable == table.Key && asset.RatedPowerKw is not null)
            .Select(asset => table!.Admit(asset.RatedPowerKw!.Value))
            .Distinct();
        var listed = farm.Turbines.Keys.ToDictionary(id => id, farm.Layout.Find);
        var ids = turbines.Select(turbine => turbine.Id).ToList();
        static string? About(IEnumerable<string> names, string notice) =>
            Names.List(names) is { Length: > 0 } list ? $"{list}: {notice}" : null;

        string?[] notices =
        [
            About(
                ids.Where(id => listed[id] is { } entry && entry.Names[0] != id)
                    .Select(id => $"{id} as {listed[id]!.Names[0]}"),
                "found in the layout."),
            About(
                ids.Where(id => listed[id] is null && !farm.Layout.Entries.IsEmpty),
                "not in the layout. Use its names, in the turbine column or with `turbine`."),
            About(
                farm.Layout.Entries.Except(listed.Values).Select(entry => entry!.Names[0]),
                "in the layout without records, so they count only by their wakes."),
            About(
                farm.TurbineIds().Where(id => farm.Turbines[id] is var asset
                    && asset.Curves?.PowerKw?.Values.Max() / asset.RatedPowerKw is < 0.9 or > 1.1),
                "the maker's power curve tops out more than 10 % from the rated power. Is it the right one?"),
            About(
                ids.Where(id => farm.Turbines[id] is { RatedPowerKw: null } or { RotorDiameterM: null }),
                "no rating or rotor size, so no life. Give `layout`, or `ratedPowerKw` and `rotorDiameterM`."),
            About(
                ids.Where(id => farm.Turbines[id].CommissionedAt is null),
                "no commissioning date, so damage counts from the first record. Give `commissioned`."),
            About(
                farm.TurbineIds().GroupBy(Names.Loose).Where(alike => alike.Count() > 1).SelectMany(alike => alike),
                "kept as different turbines, though their names are alike. `turbine` names a file's turbine."),
            About(
                turbines.Where(turbine => turbine.Replaced > 0).Select(turbine => turbine.Id),
                "some intervals were already stored with other values; the later ones replace them."),
            About(
                turbines.Where(one => one.ImpossiblePowers > 0).Select(one => $"{one.Id} ({one.ImpossiblePowers})"),
                "some powers are impossible for such a turbine. They are stored as they came, and count as missing."),
            .. doubts,
        ];
        var described = turbines.Select(turbine => turbine with
        {
            RatedPowerKw = farm.Turbines[turbine.Id].RatedPowerKw,
            RotorDiameterM = farm.Turbines[turbine.Id].RotorDiameterM,
            CommissionedAt = farm.Turbines[turbine.Id].CommissionedAt,
        });
        return new([.. described], [.. notices.OfType<string>()]);
    }
}
