using FarmTwin.Core.Scada;
using FarmTwin.Core.Scheduling;
using FarmTwin.Core.Steering;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;

namespace FarmTwin.Grains.Farms;

/// <summary>Keeps a farm's references in step with its records, while it has a demand or a schedule.</summary>
/// <param name="orders">Whatever changes the orders or goes by them takes a turn here.</param>
internal sealed class FarmSteering(FarmStore farm, FarmCalibrating calibrating, Turns orders)
{
    /// <summary>So that a schedule of many steps is not read for every look.</summary>
    private (StandingOrders For, Schedule? Schedule)? _read;

    private StandingOrders Orders => farm.State.Orders;

    public async Task<bool> HasOrders() => Orders.Demand is not null || await Schedule() is not null;

    /// <param name="schedule">Null to withdraw the applied one.</param>
    public Task SetSchedule(Schedule? schedule) => orders.Take(() => farm.Changes.Take(async () =>
    {
        farm.ThrowIfMissing();
        await farm.History.Write(farm.History.AppliedSchedule.Put(schedule));
        _read = null;
        await farm.Save(farm.State with { Orders = Orders.WithNewSchedule() });
    }));

    /// <summary>Call it in a turn of the orders.</summary>
    public async Task<Renewed> Renew(FarmView view, bool isCurrent, bool isOverdue)
    {
        var last = LastRecord(view);
        var isIncomplete = view.Health.Turbines.Any(turbine => turbine.Last == last - ScadaRecord.Duration);
        if (isIncomplete && !isOverdue && Orders.Sent?.ValidFrom != last + ScadaRecord.Duration)
        {
            return new(References: null, IsWaiting: true);
        }

        var references = await References(view, isCurrent);
        if (references is not null && !ReferenceEquals(references, Orders.Sent))
        {
            await farm.Changes.Take(() => farm.Save(farm.State with { Orders = Orders.WithSent(references) }));
        }

        return new(references, IsWaiting: false);
    }

    public async Task<ReferenceSet?> References(FarmView view, bool isCurrent)
    {
        if (LastRecord(view) is not { } last)
        {
            return null;
        }

        var standing = Orders;
        var now = last + ScadaRecord.Duration;
        if (standing.SentFor(now) is { } sent)
        {
            return sent;
        }

        var schedule = await Schedule();
        var step = standing.StepOf(schedule, now);
        if (step is null && standing.Demand is null)
        {
            return null;
        }

        var calibration = isCurrent ? await calibrating.Current(view) : calibrating.Earlier();
        var outages = PlannedOutage.Among(await farm.History.ReadEvents());
        return await OwnThread.Run(async () =>
        {
            var log = await calibrating.Log(view.Turbines.Select(turbine => turbine.Model.Id), [last.Day()]);
            var renewal = new Renewal(
                calibration.AppliedTo(view.ToModel()), new(log, last, calibration), standing, outages);
            return step is null ? renewal.Of(standing.Demand!) : renewal.Of(schedule!, step);
        });
    }

    private static DateTime? LastRecord(FarmView view) => view.Health.Turbines.Max(turbine => (DateTime?)turbine.Last);

    private async Task<Schedule?> Schedule()
    {
        var standing = Orders;
        if (_read is { } read && ReferenceEquals(read.For, standing))
        {
            return read.Schedule;
        }

        var schedule = await farm.History.AppliedSchedule.ReadOr(null);
        _read = (standing, schedule);
        return schedule;
    }
}
