using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Signals;

namespace FarmTwin.Core.Monitors;

/// <summary>The table of monitors. A new or changed daily one raises the version of the twin's models.</summary>
internal static class TurbineMonitors
{
    public static GeneratorMonitor Generator { get; } = new();

    public static PowerCurveMonitor PowerCurve { get; } = new();

    public static TemperatureMonitor Temperature { get; } = new();

    public static AnemometerMonitor Anemometer { get; } = new();

    public static Seam<TurbineMonitor> Table { get; } = new(
        Generator,
        PowerCurve,
        new FastSampleMonitor(),
        new GearboxMonitor(),
        Temperature,
        Anemometer,
        new StopMonitor());

    public static ImmutableArray<TurbineMonitor> All => Table.Rows;

    public static ImmutableArray<DailyMonitor> Daily => Fixed.Daily;

    /// <summary>All channels that some monitor reads of the days before the one that it steps through.</summary>
    public static ChannelSet ChannelsOfThePast => Fixed.ChannelsOfThePast;

    public static bool Read(NamedSignal signal, Thermometers thermometers)
    {
        foreach (var monitor in Daily)
        {
            if (monitor.Reads(signal, thermometers))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// A class of its own, so that these are worked out when first used, after any row has been added.
    /// </summary>
    private static class Fixed
    {
        public static readonly ImmutableArray<DailyMonitor> Daily = [.. All.OfType<DailyMonitor>()];

        public static readonly ChannelSet ChannelsOfThePast =
            ChannelSet.Of(Daily.SelectMany(one => one.Needs.Concat(one.AlsoReads))).With(Channel.RowSeconds);
    }
}
