using FarmTwin.Core;
using FarmTwin.Gateway.Http;
using FarmTwin.Grains.Interfaces;
using Polly;

namespace FarmTwin.Gateway.Failover;

/// <summary>Repeats the gateway's grain calls through an outage. Every command may be repeated without harm.</summary>
internal sealed class Retries(IServiceProvider services, Counters counters) : IOutgoingGrainCallFilter
{
    /// <summary>About 20 s in all, which outlasts the loss of a silo twice over.</summary>
    private static readonly ResiliencePipeline Bounded = new ResiliencePipelineBuilder()
        .AddRetry(new()
        {
            ShouldHandle = new PredicateBuilder().Handle<Exception>(Outage.Explains),
            MaxRetryAttempts = 24,
            Delay = TimeSpan.FromMilliseconds(50),
            MaxDelay = TimeSpan.FromSeconds(1),
            BackoffType = DelayBackoffType.Exponential,
        })
        .Build();

    private static readonly AsyncLocal<bool> IsAnAttempt = new();

    public async Task Invoke(IOutgoingGrainCallContext context)
    {
        if (IsAnAttempt.Value || context.SourceContext is not null || !IsRepeatable(context.Request.GetInterfaceType()))
        {
            await context.Invoke();
            return;
        }

        var attempts = 0;
        IsAnAttempt.Value = true;
        context.Result = await Bounded.ExecuteAsync(async _ => await Attempt(context, isRepeat: attempts++ > 0));
    }

    /// <summary>A probe must tell of an outage, and a live simulation cannot take a step twice.</summary>
    private static bool IsRepeatable(Type contract) => contract.Assembly == typeof(IFarmGrain).Assembly
        && contract != typeof(IProbeGrain)
        && contract != typeof(ILiveFarmGrain);

    /// <summary>
    /// Each is a call of its own, since the context cannot be invoked while an earlier one is unanswered.
    /// </summary>
    private async Task<object?> Attempt(IOutgoingGrainCallContext context, bool isRepeat)
    {
        counters.CountRetries(isRepeat ? 1 : 0);
        var departure = services.GetRequiredService<Departures>().Next;
        try
        {
            var call = services.GetRequiredService<IGrainReferenceRuntime>()
                .InvokeMethodAsync<object>(
                    (GrainReference)context.Grain, context.Request, ((IRequest)context.Request).Options)
                .AsTask()
                .WaitAsync(departure);
            return await services.GetRequiredService<Hangs>().Await(call);
        }
        catch (NotFoundException)
            when (isRepeat && context.MethodName is nameof(IFleetGrain.DeleteFarm) or nameof(IFarmGrain.WithdrawEvent))
        {
            // The attempt whose answer was lost has removed it.
            return null;
        }
    }
}
