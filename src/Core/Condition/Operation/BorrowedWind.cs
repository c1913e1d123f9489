using FarmTwin.Core.Scada;

namespace FarmTwin.Core.Operation;

/// <summary>What a turbine's anemometer saw of a day, and the records during which it was out.</summary>
/// <param name="Steps">For each interval, the wind in eighths of a m/s plus 1; 0 for none.</param>
internal sealed record DayWinds(byte[] Steps, ImmutableArray<ActiveRecord> Blind)
{
    private const double StepsPerMs = 8;

    public static DayWinds Of(List<ActiveRecord> records)
    {
        var steps = new byte[ScadaRecord.PerDay];
        foreach (var (slot, _, _, windMs) in records)
        {
            steps[slot] =
                windMs is { } known ? (byte)Math.Min(byte.MaxValue, Math.Round(known * StepsPerMs) + 1) : default;
        }

        return new(steps, [.. records.Where(record => record.WindMs is null)]);
    }

    public double? At(int slot) => Steps[slot] > 0 ? (Steps[slot] - 1) / StepsPerMs : null;
}

/// <summary>
/// The account of a turbine's records without a wind of their own. They take the neighbours' mean wind, scaled by the
/// past ratio of this turbine's wind speed to theirs, since wakes and anemometers differ.
/// </summary>
internal sealed record BorrowedWind(double OwnSumMs, double NeighboursSumMs)
{
    /// <summary>Both sums begin with about six hours of equal winds.</summary>
    public static BorrowedWind Initial { get; } = new(250, 250);

    public EnergyAccounts Accounts { get; init; } = new();

    public BorrowedWind Restarted(DateTime at) => this with { Accounts = Accounts.Restarted(at) };

    /// <returns>With the day's records that have been lent a wind.</returns>
    public (BorrowedWind Next, BookedRecord[] Lent) Observe(DayWinds own, List<DayWinds> neighbours)
    {
        double? Around(int slot)
        {
            var sumMs = 0.0;
            var count = 0;
            foreach (var neighbour in neighbours)
            {
                if (neighbour.At(slot) is { } windMs)
                {
                    sumMs += windMs;
                    count++;
                }
            }

            return count > 0 ? sumMs / count : null;
        }

        var ownSumMs = OwnSumMs;
        var neighboursSumMs = NeighboursSumMs;
        for (var slot = 0; slot < ScadaRecord.PerDay; slot++)
        {
            if (own.At(slot) is { } ownMs && Around(slot) is { } aroundMs)
            {
                ownSumMs += ownMs;
                neighboursSumMs += aroundMs;
            }
        }

        BookedRecord[] lent =
        [
            .. own.Blind.Select(record => record with { WindMs = Around(record.Slot) * ownSumMs / neighboursSumMs })
                .Where(record => record.WindMs is not null)
                .Select(record => BookedRecord.Of(record, curve: null)),
        ];
        var account = Accounts.Current.Plus(EnergyAccount.EntriesOf(lent));
        return (new(ownSumMs, neighboursSumMs) { Accounts = Accounts.With(account) }, lent);
    }
}
