using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Monitoring.Stops;

/// <summary>In which intervals of a day a turbine produced, and in which it stood unbidden: a bit for each.</summary>
internal sealed record RunDay(byte[] Producing, byte[] Still)
{
    public static RunDay Of(ReadOnlySpan<ScadaRecord> records)
    {
        var day = new RunDay(new byte[ScadaRecord.PerDay / 8], new byte[ScadaRecord.PerDay / 8]);
        foreach (ref readonly var record in records)
        {
            var bit = (byte)(1 << (record.Slot % 8));
            if (record.Readings.PowerKw > 0)
            {
                day.Producing[record.Slot / 8] |= bit;
            }
            else if (record.Readings.PowerKw <= 0 && record.Readings[Channel.PowerReference] != 0)
            {
                day.Still[record.Slot / 8] |= bit;
            }
        }

        return day;
    }

    public bool Produces(int slot) => Has(Producing, slot);

    public bool Stands(int slot) => Has(Still, slot);

    private static bool Has(byte[] bits, int slot) => (bits[slot / 8] & (1 << (slot % 8))) != 0;
}

/// <summary>A turbine's present standstill, if it is in one.</summary>
/// <param name="Since">Null while it runs.</param>
/// <param name="MissedRecords">Those of the standstill in which it had a working wind, and most benchmarks ran.</param>
internal sealed record Standstill(DateTime? Since, int MissedRecords, DateTime? RaisedAt)
{
    public static Standstill None { get; } = new(null, 0, null);

    /// <summary>The last day on which it had benchmarks.</summary>
    public DateOnly? JudgedOn { get; init; }

    public double MissedHours() => (double)MissedRecords / ScadaRecord.PerHour;

    /// <summary>Takes an interval in which it stands.</summary>
    public Standstill Standing(DateTime start, bool isMissed, double alarmHours)
    {
        var next = this with { Since = Since ?? start, MissedRecords = MissedRecords + (isMissed ? 1 : 0) };
        return next.MissedHours() >= alarmHours ? next with { RaisedAt = RaisedAt ?? start } : next;
    }

    /// <summary>Null while it is too short for one.</summary>
    public Alarm? ToAlarm() => RaisedAt is not { } raisedAt ? null : new()
    {
        Kind = AlarmKind.Stop,
        RaisedAt = raisedAt,
        OnsetAt = Since!.Value,
        Evidence = $"it stood for {MissedHours():0.#} hours of working wind in which most benchmark turbines ran, and "
            + "it was not told to stand",
    };
}
