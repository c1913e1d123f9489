using FarmTwin.Core.Loads;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Life;

/// <summary>
/// The changes between running and standing that show from one ten-minute record to the next. A stop that is over
/// within a record or two does not.
/// </summary>
public sealed record TransientCount
{
    /// <summary>From this wind on, a stop may be the turbine's own in a storm.</summary>
    private const double StormMs = 20;

    public int Starts { get; init; }

    /// <summary>For want of wind, in a storm, or on a reference of 0.</summary>
    public int Stops { get; init; }

    /// <summary>
    /// All other stops. Records cannot tell a trip from a stop for service, so this is an upper bound.
    /// </summary>
    public int Trips { get; init; }

    /// <summary>Null if nothing changes with this record.</summary>
    internal static Transient? Into(in Readings readings, bool wasRunning)
    {
        if (readings.PowerKw is not { } powerKw || powerKw > 0 == wasRunning)
        {
            return null;
        }

        if (!wasRunning)
        {
            return Transient.Start;
        }

        var isUnbidden =
            readings is { HasWorkingWind: true, WindMs: < StormMs } && readings[Channel.PowerReference] != 0;
        return isUnbidden ? Transient.Trip : Transient.Stop;
    }

    internal TransientCount Plus(Transient transient) => transient switch
    {
        Transient.Start => this with { Starts = Starts + 1 },
        Transient.Stop => this with { Stops = Stops + 1 },
        _ => this with { Trips = Trips + 1 },
    };
}
