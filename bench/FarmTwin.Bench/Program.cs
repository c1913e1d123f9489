using FarmTwin.Bench;

var benchmarks = new Dictionary<string, Action>
{
    ["backtest"] = OwnFarms.Run,
    ["busy"] = () => BusyFarm.Run().GetAwaiter().GetResult(),
    ["bytes"] = StoredBytes.Run,
    ["charts"] = () => Charts.Run().GetAwaiter().GetResult(),
    ["classes"] = Classes.Run,
    ["commands"] = CommandTimes.Run,
    ["detection"] = Detection.Run,
    ["dispatch"] = Dispatching.Run,
    ["dispatch-growth"] = Dispatching.Growth,
    ["schedule"] = Schedules.Run,
    ["failover"] = () => Failover.Run().GetAwaiter().GetResult(),
    ["failures"] = RealFailures.Run,
    ["faults"] = FaultDiagnosis.Run,
    ["fleet-1000"] = () => FleetLoad.Run(farms: 10).GetAwaiter().GetResult(),
    ["fleet-10000"] = () => FleetLoad.Run(farms: 100).GetAwaiter().GetResult(),
    ["frozen"] = () => Failover.RunFrozen().GetAwaiter().GetResult(),
    ["gateway"] = () => GatewayLoad.Run().GetAwaiter().GetResult(),
    ["ingest"] = () => Importing.Run().GetAwaiter().GetResult(),
    ["ingest-baseline"] = Importing.BesideBaseline,
    ["life"] = HiddenFleets.Run,
    ["mpc"] = PredictiveControl.Run,
    ["relearning"] = Relearning.Run,
    ["same-wind"] = SameWind.Run,
    ["sensors"] = WrongSensors.Run,
    ["speed"] = TurbineSpeed.Run,
    ["study"] = LongStudy.Run,
    ["temperatures"] = () => ManyTemperatures.Run().GetAwaiter().GetResult(),
    ["turbine"] = TurbineAgainstOpenFast.Run,
    ["wakes"] = Wakes.Run,
};

if (args.Length == 0 || !args.All(benchmarks.ContainsKey))
{
    Console.Error.WriteLine($"Name any of: {string.Join(", ", benchmarks.Keys)}. Run from the repository's root.");
    return 2;
}

foreach (var name in args)
{
    Console.WriteLine($"## {name}");
    benchmarks[name]();
}

return 0;
