using FarmTwin.Core.Life;
using FarmTwin.Core.Planning;
using MathNet.Numerics.Distributions;

namespace FarmTwin.Core.Value;

/// <summary>
/// The damage that a turbine's components can take. It is as uncertain as in health, except that the turbine is known
/// to stand today: none can take less than it has taken.
/// </summary>
internal sealed class Structure
{
    /// <summary>A component that needs its material further out than this to be standing is taken as spent.</summary>
    private const double FurthestDeviate = 8;

    private static readonly ImmutableArray<ImmutableArray<WearMode>> Components =
        [.. WearModes.Components.Select(component => WearModes.Of(component).ToImmutableArray())];

    private readonly Wear _damage;

    /// <summary>For each mode, in the table's order.</summary>
    private readonly List<ModelError> _loadErrors;

    public Structure(PlantTurbine turbine)
    {
        var model = turbine.Model;
        ModelError LoadError(WearMode mode) => turbine.Scaled is { } scaled
            ? ModelError
                .Of(scaled.SlopeOf(mode), scaled.BasisOf(mode), model.DamagePerYear[mode] * scaled.Design.LifeYears)
                .Plus(model.SiteScatter[mode])
            : default;

        _damage = model.Damage;
        _loadErrors = [.. WearModes.All.Select(LoadError)];
    }

    public static int ComponentCount => Components.Length;

    /// <summary>One way that it may be. A component's modes turn out well or badly together, as in health.</summary>
    /// <param name="loadDeviates">For each component, a standard normal value for the error of its loads.</param>
    /// <param name="materialShares">For each, the share of the materials that would stand today and are weaker.</param>
    public Wear Capacity(ReadOnlySpan<double> loadDeviates, ReadOnlySpan<double> materialShares)
    {
        var capacity = default(Wear);
        for (var component = 0; component < Components.Length; component++)
        {
            var deviate = loadDeviates[component];
            double ByLoads(WearMode mode) => deviate * _loadErrors[mode.Index].Towards(deviate);

            var needed = Components[component].Max(mode => Math.Log(_damage[mode]) - ByLoads(mode));
            var byMaterial = LifeScatter.Material * Above(needed / LifeScatter.Material, materialShares[component]);
            foreach (var mode in Components[component])
            {
                capacity = capacity.With(mode, Math.Exp(byMaterial + ByLoads(mode)));
            }
        }

        return capacity;
    }

    /// <summary>For each mode, about the damage by which it has ended with this chance.</summary>
    public Wear DamageAtRisk(double chance) => Wear.Each(mode =>
    {
        var scatter = _loadErrors[mode.Index].Plus(LifeScatter.Material).Harsh;
        return Math.Exp(scatter * Above(Math.Log(_damage[mode]) / scatter, chance));
    });

    /// <summary>A quantile of those standard normal values that lie above a bound.</summary>
    private static double Above(double bound, double share) =>
        -Normal.InvCDF(0, 1, (1 - share) * Normal.CDF(0, 1, -Math.Clamp(bound, -FurthestDeviate, FurthestDeviate)));
}
