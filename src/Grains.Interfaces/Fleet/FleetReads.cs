using FarmTwin.Core;
using FarmTwin.Core.Health;

namespace FarmTwin.Grains.Interfaces;

internal static class FleetReads
{
    /// <summary>
    /// Asks every farm at once. One that has gone is left out, and one that cannot be read stands as its cause, so that
    /// it hides no other. An outage is no farm's own, and is passed on.
    /// </summary>
    public static async Task<ImmutableArray<FarmHealth>> OfEach(
        IEnumerable<string> farms, Func<string, Task<FarmHealth>> read)
    {
        async Task<FarmHealth?> Read(string farm)
        {
            try
            {
                return await read(farm);
            }
            catch (NotFoundException)
            {
                return null;
            }
            catch (Exception failure) when (failure is not TimeoutException && !Outage.Explains(failure))
            {
                var empty = new FarmHealth { Farm = farm, Turbines = [], Notices = [] };
                return empty.Lagging($"The farm cannot be read. {failure.GetBaseException().Message}");
            }
        }

        return [.. (await Task.WhenAll(farms.Select(Read))).OfType<FarmHealth>()];
    }
}
