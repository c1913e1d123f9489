using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Scada.Blocks;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Operation;

/// <summary>A record with a power, as production counts it. It is stored as it is.</summary>
/// <param name="WindSteps">
/// The wind in standard air, in 500ths of a m/s plus 1; 0 for none that can be judged by.
/// </param>
/// <param name="StoodPercent">How much of its time the turbine stood.</param>
/// <param name="Sector">Where the wind came from, in sixteenths of the compass plus 1; 0 for unknown.</param>
[StructLayout(LayoutKind.Sequential, Pack = 1)]
internal readonly record struct BookedRecord(
    float PowerKw, ushort WindSteps, byte Slot, Activity Activity, StopCategory Cause, byte StoodPercent, byte Sector)
{
    public const int Sectors = 16;

    private const double StepsPerMs = 500;

    public bool HasWind => WindSteps > 0;

    public double WindMs => (WindSteps - 1) / StepsPerMs;

    /// <param name="curve">The reference curve so far, if there is one.</param>
    public static BookedRecord Of(ActiveRecord record, BinnedCurve? curve, double? directionDeg = null)
    {
        // A record that holds a start or a stop stood for the share of its energy that it lacks.
        var stoodShare = record switch
        {
            { Activity: Activity.Still } => 1,
            { Activity: Activity.Starting, WindMs: { } windMs } when curve?.PowerKw(windMs) is > 0 and var curveKw =>
                Math.Clamp(1 - record.PowerKw / curveKw, 0, 1),
            _ => 0,
        };
        return new(
            (float)record.PowerKw,
            (ushort)Math.Min(ushort.MaxValue, Math.Round(record.WindMs * StepsPerMs + 1 ?? 0)),
            (byte)record.Slot,
            record.Activity,
            record.Cause,
            (byte)Math.Round(100 * stoodShare),
            (byte)(directionDeg is { } known ? (int)Math.Round((known + 360) * Sectors / 360) % Sectors + 1 : 0));
    }

    public AccountEntry ToEntry() =>
        new(Activity, BinnedCurve.BinOf(WindMs), 1, WindMs, PowerKw, StoodPercent / 100.0);
}

/// <summary>
/// A turbine's day as production counts it. Its curve is held against it only when it is read, so that days before
/// there was a curve count too, and so that any periods add up.
/// </summary>
/// <param name="Since">That of the account which it belongs to.</param>
/// <param name="Records">In order of time.</param>
internal sealed record DayBook(DateTime? Since, BookedRecord[] Records)
{
    public static DayBook Decode(byte[] encoded)
    {
        var block = BlockReader.Open(encoded);
        var ticks = block.Read<long>();
        return new(ticks == 0 ? null : new DateTime(ticks, DateTimeKind.Utc), [.. block.ReadAll<BookedRecord>()]);
    }

    public byte[] Encode()
    {
        var block = new BlockWriter(expectedBytes: 16 + Unsafe.SizeOf<BookedRecord>() * Records.Length);
        block.Write(Since?.Ticks ?? 0);
        block.WriteAll<BookedRecord>(Records);
        return block.Seal();
    }

    /// <summary>With the winds that the farm has lent to its records without one.</summary>
    public DayBook With(DayBook? borrowed)
    {
        if (borrowed is null)
        {
            return this;
        }

        var winds = borrowed.Records.ToDictionary(record => record.Slot, record => record.WindSteps);
        BookedRecord Lent(BookedRecord record) =>
            record.HasWind ? record : record with { WindSteps = winds.GetValueOrDefault(record.Slot) };
        return this with { Records = Array.ConvertAll(Records, Lent) };
    }
}
