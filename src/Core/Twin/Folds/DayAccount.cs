using FarmTwin.Core.Monitoring.Power;
using FarmTwin.Core.Operation;
using FarmTwin.Core.Scada;
using FarmTwin.Core.Status;

namespace FarmTwin.Core.Folds;

/// <summary>Works out what a turbine did in each record of a day, and enters that in its accounts.</summary>
/// <param name="filledShares">Of the records that slow rows have made.</param>
/// <param name="baseline">Null until a power curve has been learned.</param>
internal sealed class DayAccount(
    DateOnly date,
    ScreenedDay screened,
    Dictionary<DateTime, double> filledShares,
    LoggedTime log,
    PowerBaseline? baseline,
    double? ratedKw)
{
    /// <summary>With the winds that the anemometer read.</summary>
    public List<ActiveRecord> AsRead => field ??= Activities(screened.FineRecords());

    /// <param name="spells">What the farm has found of this day in hindsight.</param>
    /// <returns>With the day's records in a corrected wind.</returns>
    public (ScadaRecord[] Records, EnergyAccounts Accounts, DayBook Book) EnterIn(
        EnergyAccounts accounts, ImmutableArray<FaultSpell> spells)
    {
        var records = screened.FineRecords();
        var active = AsRead;
        if (spells.Max(spell => spell.WindError) is { } windError)
        {
            records = WindRepair.Corrected(records, windError);
            active = Activities(records);
        }

        var account = accounts.Current;
        var booked = Booked(active, account.Reference.ToCurve());
        var entries = EnergyAccount.EntriesOf(booked);
        var reference = account.Reference.Observe(entries, baseline, isFaulty: !spells.IsEmpty);
        return (records, accounts.With(
            account.Plus(entries) with { Reference = reference }), new(account.Since, booked));
    }

    private List<ActiveRecord> Activities(ScadaRecord[] records)
    {
        var active = ActiveRecord.Of(records, PowerSample.Running(records), baseline?.Normal, ratedKw);
        return log.IsEmpty ? active : active.ConvertAll(record => record.ExplainedBy(log, date));
    }

    /// <summary>A row of over an hour gives its energy, but no wind to judge by.</summary>
    private BookedRecord[] Booked(List<ActiveRecord> fine, BinnedCurve? curve)
    {
        var booked = new List<BookedRecord>(ScadaRecord.PerDay);
        var next = 0;
        foreach (var record in screened.Records)
        {
            if (record.Readings.PowerKw is not { } powerKw)
            {
                continue;
            }

            var active = record.Readings.IsCoarse ? new(record.Slot, Activity.Running, powerKw, null) : fine[next++];
            if (filledShares.TryGetValue(record.Start, out var share) && share < 1)
            {
                active = active with { PowerKw = share * powerKw };
            }

            booked.Add(BookedRecord.Of(active, curve, record.Readings[Channel.WindDirection]));
        }

        return [.. booked];
    }
}
