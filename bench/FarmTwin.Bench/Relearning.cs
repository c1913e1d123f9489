using FarmTwin.Core;
using FarmTwin.Core.Farms;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>What a recorded replacement does to a farm in which nothing has changed.</summary>
internal static class Relearning
{
    public static void Run()
    {
        var kelmarsh = Data.Scada("kelmarsh", "*.xlsx");
        FarmHealth Health(params FarmEvent[] events) =>
            InMemoryFarm.Fold(kelmarsh, _ => new(), null, null, events).Health();
        static string Losses(FarmHealth farm) =>
            string.Join(", ", farm.Turbines.Select(turbine => $"{turbine.Availability.UnderperformanceMwh:F0}"));

        var plain = Health();
        var stops = plain.Turbines.Select(turbine => turbine.Alarms.Count(alarm => alarm.Kind == AlarmKind.Stop));
        Console.WriteLine($"Kelmarsh: underperformance {Losses(plain)} MWh; stop alarms {string.Join(", ", stops)}");
        foreach (var component in new[] { Component.Gearbox, Component.Anemometer })
        {
            var cases = (
                from id in kelmarsh.Keys
                from month in Enumerable.Range(1, 12)
                from day in Enumerable.Range(0, 2).Select(half => 1 + 14 * half)
                let at = new DateTime(2020, month, day, 0, 0, 0, DateTimeKind.Utc)
                let farm = Health(
                    new FarmEvent { Kind = EventKind.ComponentReplaced, Turbine = id, Component = component, At = at })
                let alarms = farm.Turbines.SelectMany(turbine => turbine.Alarms.Where(one => one.Kind != AlarmKind.Stop)
                    .Select(one => $"{turbine.Id} {one.Kind.Kebab()} {one.RaisedAt.Day().Iso()}"))
                let shiftMwh = farm.Turbines.Zip(plain.Turbines)
                    .Max(both => Math.Abs(both.First.Availability.LostMwh - both.Second.Availability.LostMwh ?? 0))
                select (Name: $"{id} on {at.Day().Iso()}", Alarms: string.Join(", ", alarms), shiftMwh)).ToList();
            var alarmed = cases.FindAll(one => one.Alarms is not "");
            Console.WriteLine($"A new {component.Kebab()}: alarms in {alarmed.Count} of {cases.Count} cases; "
                + $"lost energy moves by {cases.Max(one => one.shiftMwh):F0} MWh at most");
            alarmed.ForEach(one => Console.WriteLine($"  {one.Name}: {one.Alarms}"));
        }
    }
}
