using FarmTwin.Core.Control;
using FarmTwin.Core.Life;
using FarmTwin.Core.Loads;
using FarmTwin.Core.Loops;
using FarmTwin.Core.Planning;
using FarmTwin.Core.Turbines;

namespace FarmTwin.Tests.Support;

internal static class DynamicWear
{
    private const int FreshSeeds = 1001;

    /// <summary>
    /// The wear of a reference turbine's duty in design bases a year, from the dynamic model on seeds that the load
    /// surface has not seen. The cap is the one that delivers the duty's mean power on those seeds.
    /// </summary>
    public static Wear Of(Duty duty)
    {
        var builder = new LoadSurfaceBuilder(Nrel5Mw.Design, SurfaceGrid.Fine);
        LoadPoint Capped(double capKw) =>
            builder.Point(duty.Wind, Order(capKw), FreshSeeds);

        // Gusts are cut and lulls are not, so the cap lies above the mean. A few corrections find it.
        var capKw = duty.PowerKw;
        var loads = Capped(duty.PowerKw);
        for (var correction = 0; correction < 8 && loads.PowerKw < 0.997 * duty.PowerKw && capKw < 5000; correction++)
        {
            capKw += 1.5 * (duty.PowerKw - loads.PowerKw);
            loads = Capped(capKw);
        }

        var reference = new ScaledTurbine(5000, 126, new(), DeratingMode.RotorSpeed);
        return Wear.Each(mode => mode.Rate(loads)) * reference.PerDesignDamage;
    }

    private static PowerOrder Order(double capKw) =>
        capKw > 0 ? new PowerOrder.Capped(capKw * 1000, DeratingMode.RotorSpeed) : new PowerOrder.Parked();
}
