using FarmTwin.Core.Assets;
using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Turbines;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Wakes;

/// <summary>A turbine type as a flow needs it.</summary>
internal abstract record TurbineCurves(double DiameterM, double HubHeightM, double RatedPowerKw)
{
    /// <summary>The density of the air in which its power curve holds.</summary>
    public double DensityKgM3 { get; init; } = TurbineDesign.AirDensityKgM3;

    /// <param name="capKw">Null for no cap; 0 stops the turbine.</param>
    /// <param name="densityKgM3">Null for that of its curve. Thinner air gives the power of a lighter wind.</param>
    public (double PowerKw, double Thrust) At(WindCondition wind, double? capKw, double? densityKgM3 = null) =>
        Respond(wind, densityKgM3 is { } density ? Math.Cbrt(density / DensityKgM3) : 1, capKw);

    public virtual Asset ToAsset() => new()
    {
        RatedPowerKw = Math.Round(RatedPowerKw, 3),
        RotorDiameterM = DiameterM,
        HubHeightM = HubHeightM,
    };

    /// <param name="windFactor">On the wind at which the power curve is read.</param>
    protected abstract (double PowerKw, double Thrust) Respond(WindCondition wind, double windFactor, double? capKw);

    /// <summary>
    /// Known only by its curves. Under a cap the thrust falls in step with the power: a rule of thumb. The limits on
    /// thrust are FLORIS's, except that a turbine shut down by a storm leaves no wake.
    /// </summary>
    public sealed record Published(
        double DiameterM, double HubHeightM, double RatedPowerKw, Func<double, double> PowerKw, WindTable Thrust)
        : TurbineCurves(DiameterM, HubHeightM, RatedPowerKw)
    {
        /// <summary>Every turbine has cut in by this wind, so no power above it is a shutdown.</summary>
        private const double CutInByMs = 10;

        /// <summary>The winds between which straight lines give its power curve.</summary>
        public ImmutableArray<double> PowerWindsMs { get; init; } = [];

        public static Published Of(double diameterM, double hubHeightM, WindTable powerKw, WindTable thrust) =>
            new(diameterM, hubHeightM, powerKw.Values.Max(), powerKw.At, thrust) { PowerWindsMs = powerKw.WindsMs };

        public override Asset ToAsset()
        {
            var power = WindTable.Of(PowerWindsMs, PowerKw);
            var toStandardAir = Math.Cbrt(DensityKgM3 / TurbineDesign.AirDensityKgM3);
            var windsMs = power.WindsMs.Select(windMs => (windMs * toStandardAir).Trimmed());
            return base.ToAsset() with { Curves = MakerCurves.Of(power with { WindsMs = [.. windsMs] }, Thrust) };
        }

        protected override (double PowerKw, double Thrust) Respond(WindCondition wind, double windFactor, double? capKw)
        {
            var powerKw = PowerKw(wind.MeanMs * windFactor);
            var thrust = Math.Clamp(Thrust.At(wind.MeanMs), 0.0001, 0.9999);
            if (capKw == 0 || (powerKw == 0 && wind.MeanMs > CutInByMs))
            {
                return (0, 0);
            }

            return capKw < powerKw ? (capKw.Value, thrust * capKw.Value / powerKw) : (powerKw, thrust);
        }
    }

    /// <summary>Known only by its size: power and thrust come from the load surface.</summary>
    public sealed record Generic(double DiameterM, double HubHeightM, double RatedPowerKw)
        : TurbineCurves(DiameterM, HubHeightM, RatedPowerKw)
    {
        private readonly ScaledTurbine _turbine = new(RatedPowerKw, DiameterM, new(), DeratingMode.RotorSpeed);

        /// <summary>Its thrust coefficient at these winds, in a light turbulence.</summary>
        public WindTable Thrust(IEnumerable<double> windsMs) =>
            WindTable.Of(windsMs, windMs => _turbine.At(WindCondition.FromIntensity(windMs, 0.06), 1).Thrust);

        protected override (double PowerKw, double Thrust) Respond(WindCondition wind, double windFactor, double? capKw)
        {
            var availableKw = _turbine.PowerKw(wind.Scaled(windFactor));
            var powerKw = Math.Min(availableKw, capKw ?? availableKw);
            return (powerKw, _turbine.At(wind, powerKw > 0 ? powerKw / availableKw : 0).Thrust);
        }
    }
}
