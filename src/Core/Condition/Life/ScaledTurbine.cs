using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Sites;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Life;

/// <summary>
/// A load surface scaled to a rating and a rotor, which tells a turbine's power and wear in any wind.
/// </summary>
/// <remarks>
/// The map of winds is all that damage needs of <see cref="Similarity"/>: the scales of moment and time cancel when it
/// is taken relative to the same turbine's design basis.
/// </remarks>
internal sealed record ScaledTurbine
{
    private readonly LoadSurface _surface;
    private readonly bool _isSurfaceOwn;
    private readonly double _cutInMs;
    private readonly double _cutOutMs;

    /// <summary>The generic turbine, in the air of its design.</summary>
    public ScaledTurbine(double ratedPowerKw, double rotorDiameterM, DesignBasis design, DeratingMode mode)
        : this(new() { RatedPowerKw = ratedPowerKw, RotorDiameterM = rotorDiameterM }, OwnLoads.None, design, mode)
    {
    }

    private ScaledTurbine(Asset asset, OwnLoads own, DesignBasis design, DeratingMode mode)
    {
        var described = own.SurfaceOf(asset) is { } surface && surface.IsComplete() ? surface : null;
        _surface = described?.ToSurface() ?? LoadSurface.Reference;
        _isSurfaceOwn = described is not null;
        _cutInMs = described?.Spec.CutInWindMs ?? Nrel5Mw.Design.CutInWindMs;
        _cutOutMs = described?.Spec.CutOutWindMs ?? Nrel5Mw.Design.CutOutWindMs;
        RatedPowerKw = asset.RatedPowerKw!.Value;
        Similarity = new(RatedPowerKw, asset.RotorDiameterM!.Value, asset.HubHeightM);
        Design = design;
        Mode = mode;
        Table = ResponseTable.For(_surface, mode, controller: null);
        PerDesignDamage /= DamagePerYear(design.Climate(), design.Intensity()) * design.LifeYears;
        Tabled = own.TableOf(asset) is { } table ? new(table, this with { }) : null;
    }

    public double RatedPowerKw { get; }

    public Similarity Similarity { get; }

    public DesignBasis Design { get; }

    public DeratingMode Mode { get; }

    /// <summary>What turns the surface's raw damage rates into shares of the design basis.</summary>
    public Wear PerDesignDamage { get; } = Wear.Ones;

    /// <summary>Null without a load table.</summary>
    public TabledWear? Tabled { get; }

    /// <summary>What it runs in, unless a record says otherwise.</summary>
    public Air Air { get; private init; } = Air.Design;

    private ControllerSurface? Controller { get; init; }

    private ResponseTable Table { get; init; }

    /// <summary>Null until both the rating and the rotor's diameter are known.</summary>
    public static ScaledTurbine? Of(Asset asset, OwnLoads own, DesignBasis design, DeratingMode mode) =>
        asset is { RatedPowerKw: not null, RotorDiameterM: not null } ? new(asset, own, design, mode) : null;

    public LoadBasis BasisOf(WearMode mode)
    {
        if (Tabled?.SlopeOf(mode) is not null)
        {
            return LoadBasis.LoadTable;
        }

        return _isSurfaceOwn ? LoadBasis.TurbineFile : LoadBasis.Generic;
    }

    public double SlopeOf(WearMode mode) => Tabled?.SlopeOf(mode) ?? mode.Slope;

    /// <summary>Whether the wind is between its cut-in and its cut-out.</summary>
    public bool Operates(double windMs) => windMs >= _cutInMs && windMs <= _cutOutMs;

    /// <summary>The same turbine and design basis under a controller; null for the baseline.</summary>
    public ScaledTurbine Under(ControllerSurface? controller) =>
        this with { Controller = controller, Table = ResponseTable.For(_surface, Mode, controller) };

    public ScaledTurbine In(Air air) => this with { Air = air };

    /// <summary>What its controller gives in a wind, as a share of what the baseline would.</summary>
    public double PowerShare(WindCondition wind) => Controller?.PowerShare(_surface, AtReference(wind)) ?? 1;

    public double PowerKw(WindCondition wind) => Operates(wind.MeanMs)
        ? Math.Min(RatedPowerKw, Table.PowerKw(AtReference(wind)) * Similarity.PowerPerReferencePower)
        : 0;

    /// <summary>The power's deviation over its mean, without a cap.</summary>
    public double PowerVariation(WindCondition wind) => Table.PowerVariation(AtReference(wind));

    /// <summary>The reference turbine's loads at the corresponding wind.</summary>
    public LoadPoint Loads(WindCondition wind, double outputShare) => Table.Loads(AtReference(wind), outputShare);

    /// <summary>The thrust, and the share of the design basis that a year of this condition would use.</summary>
    /// <param name="outputShare">The mean power as a share of what the wind offers; 0 is parked.</param>
    public Response At(WindCondition wind, double outputShare)
    {
        var response = BySurface(wind, outputShare, Air);
        return Tabled is null || outputShare <= 0
            ? response
            : response with { DamagePerYear = Tabled.Over(response.DamagePerYear, this, wind, outputShare, Air) };
    }

    /// <summary>
    /// The same share for time that has passed. Derating earns nothing on a load table without caps: the generic ratio
    /// is good enough to plan with, but not to take damage off the user's own figures.
    /// </summary>
    public Wear Recorded(WindCondition wind, double outputShare, Air air)
    {
        var wear = BySurface(wind, outputShare, air).DamagePerYear;
        if (Tabled is null || outputShare <= 0)
        {
            return wear;
        }

        return Tabled.Over(wear, this, wind, Tabled.HasCaps ? outputShare : 1, air);
    }

    /// <summary>As <see cref="At"/>, but without any load table.</summary>
    public Response BySurface(WindCondition wind, double outputShare, Air air)
    {
        var (thrust, rates) = Table.At(AtReference(wind), outputShare, air);
        return new(thrust, rates * PerDesignDamage);
    }

    /// <summary>The share of the design basis that a year of unlimited operation uses in a climate.</summary>
    /// <param name="outputShare">0 for a year at a standstill instead.</param>
    public Wear DamagePerYear(RayleighClimate climate, double referenceIntensity, double outputShare = 1)
    {
        var sum = default(Wear);
        foreach (var (windMs, probability) in climate.Bins())
        {
            var wind = WindCondition.FromReferenceIntensity(windMs, referenceIntensity);
            sum += At(wind, Operates(windMs) ? outputShare : 0).DamagePerYear * probability;
        }

        return sum;
    }

    /// <summary>The share that one transient uses, in the modes that count cycles. A load table has none.</summary>
    public Wear DamageOf(Transient transient, double windMs)
    {
        var loads = _surface.Of(transient, windMs * Similarity.ReferenceWindPerWind);
        return PerDesignDamage * (LoadRow.TransientSeconds / Units.SecondsPerYear) * Wear.Each(mode =>
            mode.Gauging == Gauging.Cycles && BasisOf(mode) != LoadBasis.LoadTable ? mode.Rate(loads) : 0);
    }

    private WindCondition AtReference(WindCondition wind) => wind.Scaled(Similarity.ReferenceWindPerWind);
}
