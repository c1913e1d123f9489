namespace FarmTwin.Core.Assets;

/// <summary>One line of an asset table. The first of its names is its own; SCADA may use any of them.</summary>
internal sealed record LayoutEntry(ImmutableArray<string> Names, Asset Asset);

/// <summary>A farm's asset table.</summary>
internal sealed record Layout(ImmutableArray<LayoutEntry> Entries)
{
    public const int MostTurbines = 2000;

    /// <summary>Positions closer than this are one position written twice.</summary>
    private const double LeastSpacingM = 1;

    public static Layout Empty { get; } = new([]);

    /// <summary>The entry with this name, or else the only one that has it in another spelling.</summary>
    public LayoutEntry? Find(string turbineId)
    {
        if (Entries.FirstOrDefault(entry => entry.Names.Contains(turbineId)) is { } exact)
        {
            return exact;
        }

        var loose = Names.Loose(turbineId);
        return Entries.Where(entry => entry.Names.Any(name => Names.Loose(name) == loose)).ToList() is [var only]
            ? only
            : null;
    }

    /// <summary>This table, with the turbines and facts of an older one that it does not mention.</summary>
    public Layout Over(Layout older)
    {
        var superseded = Entries.Select(entry => older.Find(entry.Names[0])).ToList();
        return new(
        [
            .. Entries.Zip(superseded, (entry, old) => entry with { Asset = entry.Asset.Over(old?.Asset) }),
            .. older.Entries.Where(entry => !superseded.Contains(entry)),
        ]);
    }

    public void Validate(string source)
    {
        InvalidInputException.ThrowIfOutside(
            Entries.Length, 1, MostTurbines, $"{source}: the number of turbines");
        foreach (var entry in Entries)
        {
            entry.Asset.Validate($"{source}: turbine '{Names.Checked(entry.Names[0], "turbine")}'");
        }

        if (Entries.CountBy(entry => entry.Names[0]).FirstOrDefault(count => count.Value > 1).Key is { } twice)
        {
            throw new InvalidInputException($"{source}: turbine '{twice}' is listed twice.");
        }

        var placed = Entries.Where(entry => entry.Asset.Position is not null).ToList();
        foreach (var (index, entry) in placed.Index())
        {
            foreach (var other in placed.Take(index))
            {
                if (Clash(other.Asset.Position!, entry.Asset.Position!) is { } complaint)
                {
                    throw new InvalidInputException(
                        $"{source}: turbines '{other.Names[0]}' and '{entry.Names[0]}' {complaint}.");
                }
            }
        }
    }

    private static string? Clash(Position a, Position b)
    {
        if (a.InDegrees != b.InDegrees)
        {
            return "are placed one in degrees and one in metres";
        }

        return a.DistanceM(b) < LeastSpacingM ? "stand at one place (x and y are metres, not degrees)" : null;
    }
}
