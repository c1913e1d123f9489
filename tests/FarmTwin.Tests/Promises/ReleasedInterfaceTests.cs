namespace FarmTwin.Tests.Promises;

/// <summary>
/// A script written against a release keeps working. The lists only grow: at a release, run these tests with
/// FARMTWIN_RELEASE=1 to add what is new.
/// </summary>
public class ReleasedInterfaceTests(RunningTwin twin) : IClassFixture<RunningTwin>
{
    [Fact]
    public void Every_released_command_flag_and_printed_field_is_still_there() =>
        AssertStillOffered("commands.txt", OfferedInterface.Commands());

    [Fact]
    public async Task Every_released_route_parameter_and_field_is_still_there()
    {
        var openApi = (await twin.Send("GET", "/openapi/v1.json")).Json();

        AssertStillOffered("routes.txt", OfferedInterface.Routes(openApi));
    }

    private static void AssertStillOffered(string list, IEnumerable<string> facts)
    {
        var path = Path.Combine(ReferenceData.Repository, "tests/FarmTwin.Tests/Promises/Released", list);
        var released = File.ReadAllLines(path);
        var offered = facts.ToHashSet();
        if (Environment.GetEnvironmentVariable("FARMTWIN_RELEASE") is not null)
        {
            File.WriteAllLines(path, released.Union(offered).Order(StringComparer.Ordinal));
        }

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(offered));
    }
}
