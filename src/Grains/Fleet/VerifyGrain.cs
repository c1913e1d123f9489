using System.Text.Json;
using FarmTwin.Core.Corrections;
using FarmTwin.Grains.History;
using FarmTwin.Grains.Interfaces;
using FarmTwin.Grains.Work;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Concurrency;
using Orleans.Providers;
using Orleans.Storage;

namespace FarmTwin.Grains.Fleet;

[GrainType("verify"), StatelessWorker]
internal sealed class VerifyGrain(
    IHistoryStore store, [FromKeyedServices(ProviderConstants.DEFAULT_STORAGE_PROVIDER_NAME)] IGrainStorage states)
    : Grain, IVerifyGrain
{
    public async Task<StoreCheck> CheckFarm(string farm)
    {
        var history = new FarmHistory(store, farm);
        var turbines = await history.ListTurbines();
        var own = await Check("farm", GrainFactory.GetGrain<IFarmGrain>(farm), DamagedStates.Farm(farm));

        var twins = await Task.WhenAll(
            turbines.Select(
                id => Check("turbine", GrainFactory.GetTurbine(farm, id), DamagedStates.Turbine(farm, id))));
        return StoreCheck.Of([own, .. twins, (await OwnThread.Run(() => HistoryCheck.Run(history))).Check]);
    }

    public async Task<StoreCheck> CheckRest(ImmutableArray<string> studies)
    {
        var ofFiles = (await OwnThread.Run(store.CheckItself)).Select(flaw => new DamagedValue(
            Farm: null,
            Turbine: null,
            "store",
            Day: null,
            IsRebuilt: false,
            $"The store's file is damaged: {flaw}. Restore a backup into a new store."));
        return StoreCheck.Of(
        [
            new(0, 0, [.. ofFiles]),
            await Check("fleet", GrainFactory.GetGrain<IFleetGrain>(0), DamagedStates.Fleet),
            .. await Task.WhenAll(
                studies.Select(id => Check("study", GrainFactory.GetGrain<IStudyGrain>(id), DamagedStates.Study(id)))),
            (await HistoryCheck.Run(new(store, farm: ""))).Check,
        ]);
    }

    private async Task<StoreCheck> Check(string stateName, IAddressable grain, DamagedValue ifDamaged)
    {
        var read = new GrainState<Stored<JsonElement?>>(new());
        await states.ReadStateAsync(stateName, grain.GetGrainId(), read);
        return new(read.RecordExists ? 1 : 0, read.State!.Format == 1 ? 1 : 0, read.State.IsDamaged ? [ifDamaged] : []);
    }
}
