using FarmTwin.Core.Sites;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>
/// Damage by a user's <see cref="LoadTable"/>, for the modes that it has. What the table does not vary, be it shear,
/// a cap or the controller, changes its damage in the ratio in which it changes the load surface's.
/// </summary>
internal sealed class TabledWear
{
    private readonly LoadTable _table;
    private readonly ScaledTurbine _baseline;
    private readonly double? _onlyShear;
    private readonly (WearMode Mode, double Slope)[] _modes;
    private readonly double _lifeYears;

    /// <param name="baseline">The turbine without the table, under the baseline controller.</param>
    public TabledWear(LoadTable table, ScaledTurbine baseline)
    {
        _table = table;
        _baseline = baseline;
        _onlyShear = table.OnlyShear();
        HasCaps = table.HasCaps();
        _modes = [.. table.Loads.Select(load => (WearModes.GaugedBy(load.Kind), load.Slope))];
        _lifeYears = baseline.Design.LifeYears;

        // A table of another shear is brought to the design's.
        var tabledAir = Air.Design with { ShearExponent = _onlyShear ?? Air.Design.ShearExponent };
        var designWinds = (
            from bin in baseline.Design.Climate().Bins()
            where baseline.Operates(bin.WindMs)
            let wind = baseline.Design.Wind(bin.WindMs)
            let change = baseline.BySurface(wind, 1, Air.Design).DamagePerYear
                / baseline.BySurface(wind, 1, tabledAir).DamagePerYear
            select (
                LoadsKnm: table.LoadsKnm(wind, Air.Design.ShearExponent, capShare: 1, baseline.RatedPowerKw),
                Weight: change * bin.Probability)).ToList();
        foreach (var (mode, slope) in _modes)
        {
            var sum = designWinds.Sum(bin => bin.Weight[mode] * Math.Pow(bin.LoadsKnm[mode], slope));
            DesignLoadsKnm = DesignLoadsKnm.With(mode, Math.Pow(sum, 1 / slope));
        }
    }

    /// <summary>The ranges that, once a second, wear as the design climate does.</summary>
    public Wear DesignLoadsKnm { get; }

    public bool HasCaps { get; }

    public double? SlopeOf(WearMode mode) => _table.SlopeOf(mode);

    /// <summary>The load surface's damage a year for a turbine in production, with the table's in its place.</summary>
    public Wear Over(Wear bySurface, ScaledTurbine turbine, WindCondition wind, double outputShare, Air air)
    {
        var capShare = HasCaps && outputShare < 1 ? outputShare * turbine.PowerKw(wind) / turbine.RatedPowerKw : 1;
        var loads = _table.LoadsKnm(wind, air.ShearExponent, capShare, turbine.RatedPowerKw) / DesignLoadsKnm;

        // A table is taken to be for the site's air, so density does not enter.
        var asItIs = turbine.BySurface(wind, outputShare, new(air.ShearExponent, 1));
        var asTabled = _baseline.BySurface(wind, HasCaps ? outputShare : 1, new(_onlyShear ?? air.ShearExponent, 1));
        var change = asItIs.DamagePerYear / asTabled.DamagePerYear;
        var wear = bySurface;
        foreach (var (mode, slope) in _modes)
        {
            var ratio = double.IsFinite(change[mode]) ? change[mode] : 1;
            wear = wear.With(mode, Math.Pow(loads[mode], slope) / _lifeYears * ratio);
        }

        return wear;
    }
}
