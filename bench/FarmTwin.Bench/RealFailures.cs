using FarmTwin.Core;
using FarmTwin.Core.Health;
using FarmTwin.Core.Monitoring;
using FarmTwin.Core.Scada;
using FarmTwin.Formats.Scada;
using FarmTwin.Tests.Support;

namespace FarmTwin.Bench;

/// <summary>The temperature alarms of real farms, beside their failure logs.</summary>
internal static class RealFailures
{
    public static void Run()
    {
        var log = FailureLog.Read(Data.Open(Data.PathOf("edp-daily/failures-2016.csv")), new()).Failures;
        var daily = ImportedFarm.Read(Data.Paths("edp-daily", "*.gz"));
        Show("EDP, daily", daily.Health(), log);
        foreach (var id in daily.Records.Keys)
        {
            Show($"EDP {id} alone, daily", (daily with { Records = new() { [id] = daily.Records[id] } }).Health(), log);
        }

        foreach (var id in new[] { "T06", "T07" })
        {
            var options = ScadaOptions.Parse(unit: ["power=Wh"], turbine: id);
            Show($"EDP {id} alone", ImportedFarm.Read(Data.Paths("edp", $"*{id}*"), options).Health(), log);
        }

        var borne = ImportedFarm.Read(
            [.. Data.Paths("la-haute-borne-spring", "*.gz"), .. Data.Paths("la-haute-borne", "*.gz")]);
        Show("La Haute Borne with its spring", borne.Health(), log: []);
    }

    private static void Show(string name, FarmHealth farm, List<LoggedFailure> log)
    {
        var score = AlarmScore.Of(farm, log, AlarmScore.UsualWindowDays);
        Console.WriteLine($"{name}: warned of {score.Warned} of {score.Scored}, by chance {score.Chance?.Warned}; "
            + $"{score.FalseAlarms.Length} other alarms in {score.TurbineYears} turbine-years");
        foreach (var turbine in farm.Turbines)
        {
            foreach (var alarm in turbine.Alarms.Where(alarm => alarm.Kind != AlarmKind.Stop))
            {
                Console.WriteLine($"  {turbine.Id} {alarm.Kind.Kebab()} {alarm.Signal} {alarm.ExcessK} K, "
                    + $"{alarm.RaisedAt.Day().Iso()} to {alarm.ClearedAt?.Day().Iso()}");
            }
        }
    }
}
