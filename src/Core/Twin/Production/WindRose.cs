using FarmTwin.Core.Numerics;
using FarmTwin.Core.Operation;

namespace FarmTwin.Core.Production;

/// <param name="FromDeg">Its centre, on the compass of the records.</param>
/// <param name="Shares">Of all the time with a direction, in each band of wind.</param>
internal sealed record RoseSector(double FromDeg, ImmutableArray<double> Shares);

/// <summary>How often the wind came from each sector, in bands of 4 m/s. The last band has all above 12.</summary>
internal sealed class WindRose
{
    private const int Bands = 4;
    private const double BandMs = 4;

    /// <summary>By sector, and within that by band.</summary>
    public long[] Records { get; init; } = new long[BookedRecord.Sectors * Bands];

    public static WindRose Of(IEnumerable<WindRose> parts) => parts.Aggregate(
        new WindRose(), (sum, part) => new() { Records = [.. sum.Records.Zip(part.Records, (a, b) => a + b)] });

    public void Add(in BookedRecord record)
    {
        if (record.Sector > 0)
        {
            Records[(record.Sector - 1) * Bands + Math.Min(Bands - 1, (int)(record.WindMs / BandMs))]++;
        }
    }

    /// <summary>None without a wind direction.</summary>
    public ImmutableArray<RoseSector> Sectors()
    {
        double total = Records.Sum();
        return total == 0 ? [] :
        [
            .. Records.Chunk(Bands).Select((bands, sector) => new RoseSector(
                sector * 360.0 / BookedRecord.Sectors, [.. bands.Select(records => (records / total).Places(4))])),
        ];
    }
}
