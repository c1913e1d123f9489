using FarmTwin.Core.Health;
using FarmTwin.Gateway.Links;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Tests.Gateway;

public class WebhookTests
{
    /// <summary>The expected value is that of openssl dgst -sha256 -hmac.</summary>
    [Theory]
    [InlineData("sixteen-letters!")]
    [InlineData("whsec_c2l4dGVlbi1sZXR0ZXJzIQ==")]
    public void A_signature_covers_the_id_the_time_and_the_body(string secret) => Assert.Equal(
        "v1,uIru4ErkHEszFfupgaRZpeGZhcCXOF8hPLlbS1p35Ko=",
        new Webhook("http://127.0.0.1/", secret).Signature("abc", 1_700_000_000, [.. """{"a":1}"""u8]));

    [Fact]
    public async Task A_refused_post_comes_again_under_its_id_and_a_second_gateway_stands_by()
    {
        await using var receiver = new WebhookReceiver();
        receiver.Status = () => receiver.Posts.Count < 3 ? 500 : 200;
        await receiver.Start();
        var links = TwinLinks.Of(new(), new() { Urls = receiver.Url, Secret = "sixteen-letters!" });
        await using var twin = await RunningTwin.Start(new() { Links = links });
        var records = Samples.Farm(45, Samples.Healthy, Samples.Healthy, Samples.Healthy, Samples.Faulty);

        (await twin.Send("POST", "farms/f/scada", Samples.Csv(records), "text/csv")).Json();
        var open = (await twin.Send("GET", "alarms?open=true")).Json().GetProperty("alarms").GetArrayLength();
        for (var look = 0; look < 1800 && receiver.Posts.Count < open + 2; look++)
        {
            await Task.Delay(100, TestContext.Current.CancellationToken);
        }

        Assert.NotEqual(0, open);
        Assert.Single(receiver.Posts.Take(3).DistinctBy(post => (post.Id, post.Body)));
        Assert.Equal(
            open, receiver.Distinct.Count(message => message is { Turbine: "T4", Change: AlarmChange.Raised }));
        Assert.Null(await twin.Grains.GetGrain<ILinkLeaseGrain>(0).Claim(Guid.NewGuid()));
    }
}
