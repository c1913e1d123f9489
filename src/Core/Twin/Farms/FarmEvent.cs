using FarmTwin.Core.Control;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Farms;

public enum EventKind
{
    ComponentReplaced,
    AlarmAcknowledged,

    /// <summary>A storm, a grid failure or the like, during which turbines are not compared.</summary>
    FarmWide,

    /// <summary>A turbine is out of service, and so out of dispatch and studies, until it is started.</summary>
    Stopped,

    Started,

    /// <summary>A turbine runs under this controller from then on.</summary>
    ControllerSet,

    /// <summary>One of a turbine's monitors learns what is normal anew, from then on.</summary>
    Relearn,

    /// <summary>A remark alone, on a turbine or on the whole farm.</summary>
    Note,

    /// <summary>
    /// A component was mended, and not replaced. Its models go on, and so show whether that has helped.
    /// </summary>
    ComponentRepaired,
}

/// <summary>Something that happened and that SCADA does not show. Recording the same event twice counts once.</summary>
public sealed record FarmEvent
{
    private const int LongestNote = 1000;

    public required EventKind Kind { get; init; }

    /// <summary>In data time. For an acknowledgement, any time inside the alarm.</summary>
    public required DateTime At { get; init; }

    /// <summary>The end of a farm-wide event.</summary>
    public DateTime? Until { get; init; }

    public string? Turbine { get; init; }

    public Component? Component { get; init; }

    public AlarmKind? Alarm { get; init; }

    public ControllerSetting? Controller { get; init; }

    /// <summary>The name of the one that is to relearn.</summary>
    public string? Monitor { get; init; }

    public string? Note { get; init; }

    /// <summary>Who recorded it, where their token has a name.</summary>
    public string? By { get; init; }

    /// <summary>Two notes of one time are told apart by their words.</summary>
    internal bool IsSameAs(FarmEvent other) =>
        this with { Note = Kind == EventKind.Note ? Note : other.Note, By = other.By } == other;

    /// <summary>The event in UTC, if it has just the fields that its kind takes.</summary>
    internal FarmEvent Checked()
    {
        var (fits, takes) = Kind switch
        {
            EventKind.Note => (
                this is { Alarm: null, Until: null } && !string.IsNullOrWhiteSpace(Note),
                "its words as 'note', perhaps a turbine and a component"),
            EventKind.ComponentReplaced or EventKind.ComponentRepaired =>
                (this is { Turbine: not null, Component: not null, Alarm: null, Until: null },
                "a turbine and a component"),
            EventKind.AlarmAcknowledged =>
                (this is { Turbine: not null, Alarm: not null, Component: null, Until: null },
                "a turbine and the alarm's kind"),
            EventKind.Stopped or EventKind.Started =>
                (this is { Turbine: not null, Component: null, Alarm: null, Until: null }, "a turbine"),
            EventKind.ControllerSet =>
                (this is { Turbine: not null, Component: null, Alarm: null, Until: null },
                "a turbine and a controller"),
            EventKind.Relearn =>
                (this is { Turbine: not null, Component: null, Alarm: null, Until: null }, "a turbine and a monitor"),
            _ => (this is { Turbine: null, Component: null, Alarm: null } && Until > At, "a later time 'until'"),
        };
        var takesController = Kind == EventKind.ControllerSet;
        var takesMonitor = Kind == EventKind.Relearn;
        if (!fits || takesController != (Controller is not null) || takesMonitor != (Monitor is not null))
        {
            throw new InvalidInputException($"A {Kind.Kebab()} event takes a time 'at', {takes}, and at most a note.");
        }

        InvalidInputException.ThrowIfOutside(Note?.Length ?? 0, 0, LongestNote, "The length of an event's note");
        InvalidInputException.ThrowIfOutside(By?.Length ?? 0, 0, Names.LongestName, "The length of an author's name");
        return this with
        {
            At = DataTime.Checked(At, "An event's time"),
            Until = Until is { } until ? DataTime.Checked(until, "An event's end") : null,
            Controller = Controller?.Checked(),
        };
    }
}
