using FarmTwin.Core.Assets;
using FarmTwin.Core.Life;
using FarmTwin.Core.Monitoring.Temperatures;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Farms;

/// <summary>The days of a turbine's history that an import has changed, both included.</summary>
internal sealed record ChangedDays(string Turbine, DateOnly From, DateOnly To);

/// <summary>
/// What an import means for its farm. It is committed together with the records, so that a crash cannot part the two.
/// </summary>
internal sealed record ImportNote(Guid Id, ImmutableArray<ChangedDays> Changes)
{
    /// <summary>With <see cref="Turbines"/>, the farm's afterwards; null if the import has changed neither.</summary>
    public Layout? Layout { get; init; }

    public ImmutableDictionary<string, Asset>? Turbines { get; init; }

    /// <summary>The signals that the user has named with it.</summary>
    public Thermometers Thermometers { get; init; } = Thermometers.ByWords;

    /// <summary>The table of codes that came with it.</summary>
    public CodeTable Codes { get; init; } = CodeTable.Empty;

    /// <summary>The load table and the turbine file that came with it.</summary>
    public OwnLoads OwnLoads { get; init; } = OwnLoads.None;

    /// <summary>Those that the user gave for its files.</summary>
    public ImmutableArray<RememberedMapping> Mappings { get; init; } = [];

    /// <summary>Whether it is a user's import of SCADA, after which no simulation may replace the farm.</summary>
    public bool IsReal { get; init; }

    /// <summary>
    /// After a correction, all that is now known of the farm. It is then folded again from the start.
    /// </summary>
    public FarmFacts? Corrected { get; init; }

    /// <summary>After a restore, the farm's whole state as stored JSON.</summary>
    public string? Restored { get; init; }

    /// <summary>The turbines that the farm had before its restore.</summary>
    public ImmutableArray<string> Replaced { get; init; } = [];
}
