using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wind;

namespace FarmTwin.Core.Wakes;

/// <summary>A quantity over wind speed: straight lines between its points, and 0 beyond them.</summary>
internal sealed record WindTable(ImmutableArray<double> WindsMs, ImmutableArray<double> Values)
{
    public static WindTable Checked(IReadOnlyList<double> windsMs, IReadOnlyList<double> values, string name) =>
        windsMs.Count == values.Count && windsMs.Count > 1 && windsMs.Zip(windsMs.Skip(1)).All(p => p.First <= p.Second)
            ? new([.. windsMs], [.. values])
            : throw new InvalidInputException(
                $"{name} needs two or more wind speeds in rising order, each with a value.");

    public double At(double windMs) =>
        windMs < WindsMs[0] || windMs > WindsMs[^1] ? 0 : Bracket.Find(WindsMs.AsSpan(), windMs).Of(Values.AsSpan());
}

/// <summary>A turbine type as a flow needs it.</summary>
internal abstract record TurbineCurves(double DiameterM, double HubHeightM, double RatedPowerKw)
{
    /// <param name="capKw">Null for no cap; 0 stops the turbine.</param>
    public abstract (double PowerKw, double Thrust) At(WindCondition wind, double? capKw);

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

        public override (double PowerKw, double Thrust) At(WindCondition wind, double? capKw)
        {
            var powerKw = PowerKw(wind.MeanMs);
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

        public override (double PowerKw, double Thrust) At(WindCondition wind, double? capKw)
        {
            var availableKw = _turbine.PowerKw(wind);
            var powerKw = Math.Min(availableKw, capKw ?? availableKw);
            return (powerKw, _turbine.At(wind, powerKw > 0 ? powerKw / availableKw : 0).Thrust);
        }
    }
}
