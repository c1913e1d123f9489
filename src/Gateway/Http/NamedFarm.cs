using FarmTwin.Core;
using FarmTwin.Grains.Interfaces;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace FarmTwin.Gateway.Http;

/// <summary>The farm that a route names.</summary>
internal sealed class NamedFarm(string name, IGrainFactory grains)
{
    public string Name => name;

    public IFarmGrain Grain => grains.GetGrain<IFarmGrain>(name);

    public IFarmQueryGrain Queries => grains.GetGrain<IFarmQueryGrain>(name);

    public IFarmLinkGrain Links => grains.GetGrain<IFarmLinkGrain>(name);

    public IIntakeGrain Intake => grains.GetGrain<IIntakeGrain>(name);

    /// <summary>
    /// Read from the raw path, since routing leaves %2F encoded and so cannot tell "A/1" from "A%2F1".
    /// </summary>
    public static ValueTask<NamedFarm?> BindAsync(HttpContext context)
    {
        var segment = context.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget
            .Split('?')[0]
            .Split('/')
            .SkipWhile(segment => !segment.Equals("farms", StringComparison.OrdinalIgnoreCase))
            .ElementAtOrDefault(1);
        var name = Names.Checked(Uri.UnescapeDataString(segment ?? ""), "farm");
        return new(new NamedFarm(name, context.RequestServices.GetRequiredService<IGrainFactory>()));
    }

    /// <summary>Declares the path's parameter, which OpenAPI cannot see behind <see cref="BindAsync"/>.</summary>
    public static Task Describe(OpenApiOperation operation, OpenApiOperationTransformerContext _, CancellationToken __)
    {
        (operation.Parameters ??= []).Insert(0, new OpenApiParameter
        {
            Name = "farm",
            In = ParameterLocation.Path,
            Required = true,
            Schema = new OpenApiSchema { Type = JsonSchemaType.String },
        });
        return Task.CompletedTask;
    }

    public ITurbineGrain Turbine(string id) => grains.GetTurbine(name, id);

    public ITurbineWorkGrain TurbineWork(string id) => grains.GetTurbineWork(name, id);

    public Task Register() => grains.GetGrain<IFleetRegisterGrain>(0).Register(name);

    /// <summary>
    /// After a commit, lists the farm and waits for its fold. The commit stands even if the store refuses those.
    /// </summary>
    /// <returns>A notice if it does.</returns>
    public async Task<string[]> Conclude(bool canWait = false, Action<int>? onProgress = null)
    {
        try
        {
            await Register();
            await (canWait ? Task.CompletedTask : AwaitFold(onProgress));
            return [];
        }
        catch (StoreException refusal) when (refusal is not StoreUnreachableException)
        {
            return [$"It is stored, but the twin cannot be brought up to date with it yet. {refusal.Message}"];
        }
    }

    /// <summary>
    /// For whoever has changed the farm: waits in short calls until all that is outstanding is folded.
    /// </summary>
    /// <param name="onProgress">Is told how many turbines are left.</param>
    public async Task AwaitFold(Action<int>? onProgress = null)
    {
        while (await Queries.CatchUp() is { IsDone: false } progress)
        {
            onProgress?.Invoke(progress.TurbinesLeft);
        }
    }
}
