namespace FarmTwin.Tests.Support;

/// <summary>A twin that holds the farm of <c>farmtwin demo</c>.</summary>
public sealed class DemoTwin : RunningTwin
{
    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        (await Run("demo")).Succeeded();
    }
}
