using System.Runtime.CompilerServices;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>A load that a table has.</summary>
internal sealed record TabledLoad(LoadKind Kind, double Slope);

/// <summary>A maker's or an aeroelastic model's equivalent loads, for a turbine in production.</summary>
/// <param name="Rows">
/// The shear, the cap, the wind in m/s and its intensity; then each load's range at 1 Hz in
/// kN·m. No two have the same place. The places need not form a full grid.
/// </param>
internal sealed record LoadTable(string Name, ImmutableArray<TabledLoad> Loads, ImmutableArray<double[]> Rows)
{
    public const int Axes = 4;

    private const int ShearAxis = 0;
    private const int CapAxis = 1;

    private static readonly ConditionalWeakTable<LoadTable, Branch> Trees = [];

    /// <summary>The same for equal tables.</summary>
    public string Key { get; init; } = "";

    /// <summary>If not, its caps are shares of the rating.</summary>
    public bool AreCapsInKw { get; init; }

    /// <summary>The highest in its column of power; null without one.</summary>
    public double? MostPowerKw { get; init; }

    public LoadTable Keyed() => this with { Key = ContentKey.Of(this) };

    /// <summary>Refuses a table that cannot be a turbine's, and returns a doubt about one that may not be.</summary>
    public string? Admit(double ratedPowerKw) =>
        Flaw(ratedPowerKw) is { } flaw ? throw new InvalidInputException(flaw) : Doubt(ratedPowerKw);

    /// <summary>
    /// What speaks against it for a turbine whose rating has come, or changed, since it was admitted.
    /// </summary>
    public string? Misfit(double ratedPowerKw) => Flaw(ratedPowerKw) ?? Doubt(ratedPowerKw);

    /// <summary>The shear of a table that has only one; null for a table over several.</summary>
    public double? OnlyShear() => Only(ShearAxis);

    public bool HasCaps() => Only(CapAxis) is null;

    /// <summary>Null for a mode whose load it lacks.</summary>
    public double? SlopeOf(WearMode mode) =>
        mode.Gauging == Gauging.Cycles ? Loads.FirstOrDefault(load => load.Kind == mode.Gauge)?.Slope : null;

    /// <summary>Linear along each axis in turn, and level beyond its ends. Modes that it lacks are 0.</summary>
    public Wear LoadsKnm(WindCondition wind, double shearExponent, double capShare, double ratedPowerKw) =>
        Trees.GetValue(this, table => table.Grow(table.Rows, axis: 0))
            .At([shearExponent, AreCapsInKw ? capShare * ratedPowerKw : capShare, wind.MeanMs, wind.Intensity]);

    private string? Flaw(double ratedPowerKw)
    {
        var mostCapShare = Rows.Max(row => row[CapAxis]) / (AreCapsInKw ? ratedPowerKw : 1);
        return mostCapShare < 0.95
            ? $"{Name}: its highest cap is {mostCapShare:0 %} of the rated power. Damage is relative to running "
                + "without a cap, so it needs rows at the rated power too."
            : null;
    }

    private string? Doubt(double ratedPowerKw) => Math.Abs(MostPowerKw / ratedPowerKw - 1 ?? 0) > 0.1
        ? $"{Name} reaches {MostPowerKw:N0} kW, and the turbine is rated at {ratedPowerKw:N0} kW. A load table is "
            + "read at the turbine's own winds, and is not scaled."
        : null;

    private double? Only(int axis) => Rows.All(row => row[axis] == Rows[0][axis]) ? Rows[0][axis] : null;

    private Branch Grow(IEnumerable<double[]> rows, int axis)
    {
        if (axis == Axes)
        {
            return new([], [], Loads.Zip(rows.Single()[Axes..]).Aggregate(
                default(Wear), (all, load) => all.With(WearModes.GaugedBy(load.First.Kind), load.Second)));
        }

        var groups = rows.GroupBy(row => row[axis]).OrderBy(group => group.Key).ToList();
        return new([.. groups.Select(group => group.Key)], [.. groups.Select(group => Grow(group, axis + 1))], default);
    }

    /// <summary>
    /// The rows that agree on the axes so far, parted along the next. After the last, one row's loads.
    /// </summary>
    private sealed record Branch(double[] Axis, Branch[] Next, Wear Loads)
    {
        public Wear At(ReadOnlySpan<double> place)
        {
            if (place.IsEmpty)
            {
                return Loads;
            }

            var (below, above, fraction) = Bracket.Find(Axis, place[0]);
            var loads = Next[above].At(place[1..]);
            return below == above ? loads : loads * fraction + Next[below].At(place[1..]) * (1 - fraction);
        }
    }
}
