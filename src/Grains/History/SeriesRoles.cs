using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Scada;

namespace FarmTwin.Grains.History;

internal enum SeriesRole
{
    /// <summary>Nothing else holds it, so a backup must.</summary>
    Truth,

    /// <summary>It can be folded again from the truth.</summary>
    Folded,

    /// <summary>The log of imports, with the values that they have replaced.</summary>
    ImportLog,

    /// <summary>The note of the latest commit, and what receivers have been told.</summary>
    Passing,
}

/// <summary>What it means when a series is lost.</summary>
internal static class SeriesRoles
{
    public static SeriesRole Role(this SeriesKey series) => series.Name.Split('-')[0] switch
    {
        "alarms" or "checkpoints" or "summaries" or "standing" or "books" or "lent" => SeriesRole.Folded,
        "imports" or "undo" => SeriesRole.ImportLog,
        "import" or "outbox" => SeriesRole.Passing,
        _ => SeriesRole.Truth,
    };

    public static DamagedValue Damaged(this SeriesKey series, DateOnly day)
    {
        var turbine = series.Turbine is "" ? null : series.Turbine;
        var owner = turbine is null ? $"farm '{series.Farm}'" : $"turbine '{turbine}' of farm '{series.Farm}'";
        var dated = day.Year >= DataTime.FirstYear ? day : (DateOnly?)null;
        var value = $"The stored value '{series.Name}'{(series.Farm is "" ? "" : $" of {owner}")}"
            + $"{(dated is null ? "" : $" on {day.Iso()}")} is damaged.";
        var mend = series.Role() switch
        {
            _ when series.Farm is "" => "The twin makes it again when it is next needed.",
            SeriesRole.Folded => "The farm makes it again when it next needs it, or with `mend`.",
            SeriesRole.ImportLog => "No record is lost. `mend` starts the log of imports anew.",
            SeriesRole.Passing => "No record is lost. `mend` removes it.",
            _ => $"{Mends.MendDamage}. A backup from before has it whole.",
        };
        var isRebuilt = series.Farm is "" || series.Role() != SeriesRole.Truth;
        return new(series.Farm is "" ? null : series.Farm, turbine, series.Name, dated, isRebuilt, $"{value} {mend}");
    }
}
