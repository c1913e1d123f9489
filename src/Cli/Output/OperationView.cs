using FarmTwin.Core.Health;
using FarmTwin.Core.Operation;

namespace FarmTwin.Cli.Output;

/// <summary>What turbines spent their time on and what that cost, for people.</summary>
internal static class OperationView
{
    public static void Show(Terminal terminal, FarmHealth farm) => terminal.Table(
        farm.Turbines,
        [
            new("Turbine", turbine => turbine.Id),
            .. Losses<TurbineHealth>(turbine => turbine.Availability),
            .. Enum.GetValues<OperatingClass>().Select(one => new Column<TurbineHealth>(
                $"{one}\n%", turbine => 100 * turbine.Classes.Shares.FirstOrDefault(share => share.Class == one)?.Share,
                "F1")),
            new("Usable\nmin/day", turbine => turbine.Classes.UsableMinutesADay, "N0"),
        ]);

    public static Column<T>[] Losses<T>(Func<T, Availability> of) =>
    [
        new("Avail.\ntime %", row => 100 * of(row).ByTime, "F1"),
        new("Avail.\nenergy %", row => 100 * of(row).ByEnergy, "F1"),
        new("Stops\nMWh", row => of(row).StopsMwh, "N1"),
        new("Curtailed\nMWh", row => of(row).CurtailmentMwh, "N1"),
        new("Underperf.\nMWh", row => of(row).UnderperformanceMwh, "N1"),
        new("No data\nhours", row => of(row).NoDataHours, "N0"),
    ];

    public static void ShowThresholds(Terminal terminal, OperatingClasses classes)
    {
        if (classes is { Power: { } power, Speed: { } speed })
        {
            terminal.Line("Stationary operation begins at these shares of rated");
            terminal.Table(
                [(Name: "power, kW", Of: power), (Name: "speed, rpm", Of: speed)],
                new("Of", row => row.Name),
                new("Rated", row => row.Of.Rated, "#,0.##"),
                new("By density", row => row.Of.ByDensity, "F3"),
                new("By mixture", row => row.Of.ByMixture, "F3"),
                new("Components", row => row.Of.Components, "0"),
                new("Used", row => row.Of.Used, "F3"));
        }
    }

    public static void ShowVibration(Terminal terminal, TurbineHealth turbine)
    {
        if (!turbine.Vibration.IsEmpty)
        {
            terminal.Line("Gearbox vibration");
            terminal.Table(
                turbine.Vibration,
                new("Stage", trend => trend.Stage),
                new("Class", trend => $"{trend.Class}"),
                new("Recordings", trend => trend.Recordings, "N0"),
                new("Baseline FM0", trend => trend.BaselineFm0, "F2"),
                new("Limit", trend => trend.LimitFm0, "F2"),
                new("Latest", trend => trend.LatestFm0, "F2"),
                new("", trend => trend.Reason ?? ""));
        }
    }
}
