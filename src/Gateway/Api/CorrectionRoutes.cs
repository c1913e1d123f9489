using FarmTwin.Core;
using FarmTwin.Core.Corrections;
using FarmTwin.Core.Scada;
using FarmTwin.Gateway.Access;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Gateway.Api;

/// <summary>Taking mistakes and damage out of a farm. With 'dryRun', each says what it would do.</summary>
internal static class CorrectionRoutes
{
    public static void Map(RouteGroupBuilder api, RouteGroupBuilder route)
    {
        route.MapGet("/imports", (NamedFarm farm) => farm.Intake.GetImports())
            .WithSummary("The farm's latest imports, and whether each can be undone");
        route.MapPost("/undo", Undo)
            .WithSummary("Undo an 'import', by default the latest");
        route.MapPost("/erase", Erase)
            .WithSummary("Erase what starts in a time, of a 'turbine' or a 'channel'; or 'all'");
        route.MapPost("/rename", (NamedFarm farm, string turbine, string name, bool dryRun = false) =>
                Correct(farm, New(CorrectionKind.Rename, dryRun) with { Turbine = turbine, NewName = name.Trim() }))
            .WithSummary("Give a 'turbine' another 'name'; onto one that exists, the two are merged");
        route.MapDelete("/turbines", (NamedFarm farm, string turbine, bool dryRun = false) =>
                Correct(farm, New(CorrectionKind.Remove, dryRun) with { Turbine = turbine }))
            .WithSummary("Remove a 'turbine' with all its data and events");
        route.MapPost("/mend", (NamedFarm farm, bool dryRun = false) => Correct(farm, New(CorrectionKind.Mend, dryRun)))
            .WithSummary("Remove the farm's damaged values, and fold it again");
        api.MapGet("/verify", Verify)
            .RequireRateLimiting(Limits.Backups)
            .WithSummary("Hold every stored value against its checksum; with 'farm', of that one alone");
    }

    private static Correction New(CorrectionKind kind, bool dryRun) => new(Guid.NewGuid(), kind, dryRun);

    /// <summary>
    /// The import is picked first, so that a call which is repeated in an outage undoes no second one.
    /// </summary>
    private static async Task<CorrectionReport> Undo(
        NamedFarm farm, IGrainFactory grains, int? import, bool dryRun = false)
    {
        var id = import
            ?? (await farm.Intake.GetImports()).Imports.LastOrDefault(one => !one.IsUndone)?.Id
            ?? throw new InvalidInputException($"The log of farm '{farm.Name}' has no import to undo. {Mends.Erase}.");
        var report = await Correct(farm, New(CorrectionKind.Undo, dryRun) with { Import = id });
        if (report.DeletesFarm && !dryRun)
        {
            await grains.GetGrain<IFleetGrain>(0).DeleteFarm(farm.Name);
        }

        return report;
    }

    private static async Task<CorrectionReport> Erase(
        NamedFarm farm,
        string? turbine,
        string? from,
        string? to,
        string? channel,
        bool all = false,
        bool dryRun = false)
    {
        if (!all && (turbine ?? from ?? to ?? channel) is null)
        {
            throw new InvalidInputException(
                "Give a turbine, `from`, `to` or `channel`, or all=true to erase everything.");
        }

        var zone = PeriodQuery.ZoneOf(await farm.Grain.GetSettings());
        var (_, start, end) = new PeriodQuery(from, to)
            .Resolve(zone, DateTime.UnixEpoch, new DateOnly(DataTime.LastYear + 2, 1, 1).Start());

        // A record is erased whole if it starts in the time, and so is all else of its ten minutes.
        static DateTime RoundedUp(DateTime time) =>
            ScadaRecord.IntervalHolding(time.AddTicks(ScadaRecord.Duration.Ticks - 1));
        var time = new TimeRange(RoundedUp(start), RoundedUp(end));
        return await Correct(
            farm, New(CorrectionKind.Erase, dryRun) with { Turbine = turbine, Time = time, Channel = channel });
    }

    private static async Task<CorrectionReport> Correct(NamedFarm farm, Correction correction)
    {
        var report = await farm.Intake.Correct(correction);
        return correction.DryRun ? report : report with { Notices = [.. report.Notices, .. await farm.Conclude()] };
    }

    private static async Task<StoreCheck> Verify(IGrainFactory grains, string? farm)
    {
        var verifier = grains.GetGrain<IVerifyGrain>(0);
        if (farm is not null)
        {
            return await verifier.CheckFarm(Names.Checked(farm, "farm")) is { Values: > 0 } check
                ? check
                : throw new NotFoundException($"There is no farm '{farm}'. {Mends.ListFarms}.");
        }

        List<StoreCheck> checks =
            [await verifier.CheckRest(await grains.GetGrain<IFleetRegisterGrain>(0).GetStudies())];
        foreach (var name in await grains.GetGrain<IFleetGrain>(0).GetFarmNames())
        {
            checks.Add(await verifier.CheckFarm(name));
        }

        return StoreCheck.Of(checks);
    }
}
