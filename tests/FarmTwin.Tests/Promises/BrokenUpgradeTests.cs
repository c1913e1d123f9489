using FarmTwin.Core;

namespace FarmTwin.Tests.Promises;

/// <summary>The released store of format 1, on silos whose writes can be broken off.</summary>
public sealed class Format1Silos : GatedSilos
{
    internal override void Prepare(string database) => ReleasedStoreTests.Unpack("format-1.db.gz", database);
}

public class BrokenUpgradeTests(Format1Silos broken) : IClassFixture<Format1Silos>
{
    [Fact]
    public async Task An_upgrade_that_dies_after_each_of_its_writes_ends_as_one_that_does_not()
    {
        await using var whole = new Format1Silos();
        await whole.InitializeAsync();
        var expected = await whole.Farm(FullTwin.Farm).GetHealth();

        // Each attempt dies just after the first write that no attempt before it has made.
        var made = new HashSet<string>();
        broken.AfterWrite = changes =>
        {
            if (made.Add(string.Join(' ', changes.Select(change => (change.Series, change.Day)))))
            {
                throw new StoreException("The process died.");
            }
        };
        while (await Record.ExceptionAsync(broken.Farm(FullTwin.Farm).GetHealth) is { } death)
        {
            Assert.Equal("The process died.", death.Message);
            await broken.Restart();
        }

        Assert.InRange(made.Count, 4, 20);
        Assert.Equal(TwoSilos.Json(expected), TwoSilos.Json(await broken.Farm(FullTwin.Farm).GetHealth()));
        Assert.Equal(33 * 144, expected.Turbines[0].Records);
        Assert.Equal(
            ["FE02"],
            broken.Database.Query(
                "SELECT DISTINCT hex(substr(value, 1, 2)) FROM history WHERE series = 'records' AND farm = $1",
                row => row.GetString(0),
                FullTwin.Farm));
    }
}
