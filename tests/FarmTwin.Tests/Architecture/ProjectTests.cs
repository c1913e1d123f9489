using System.Reflection;
using FarmTwin.Core;
using FarmTwin.Grains.Interfaces;

namespace FarmTwin.Tests.Architecture;

public class ProjectTests
{
    [Theory]
    [InlineData("FarmTwin.Core", "")]
    [InlineData("FarmTwin.Formats", "FarmTwin.Core")]
    [InlineData("FarmTwin.Grains.Interfaces", "FarmTwin.Core")]
    [InlineData("FarmTwin.Grains", "FarmTwin.Core FarmTwin.Grains.Interfaces")]
    [InlineData("FarmTwin.Hosting", "FarmTwin.Core FarmTwin.Grains.Interfaces")]
    [InlineData("FarmTwin.Silo", "FarmTwin.Core FarmTwin.Grains FarmTwin.Grains.Interfaces FarmTwin.Hosting")]
    [InlineData("FarmTwin.Gateway", "FarmTwin.Core FarmTwin.Formats FarmTwin.Grains.Interfaces FarmTwin.Hosting")]
    public void Projects_depend_downwards_only(string project, string allowed) =>
        Assert.Equal(allowed, string.Join(
            ' ', References(project).Where(name => name.StartsWith("FarmTwin", StringComparison.Ordinal))));

    [Theory]
    [InlineData("FarmTwin.Core", "Orleans|AspNetCore|System.Net|Sqlite")]
    [InlineData("FarmTwin.Formats", "Orleans|AspNetCore|System.Net|Sqlite")]
    [InlineData("FarmTwin.Grains", "AspNetCore|Sqlite|Redis")]
    public void Inner_projects_know_no_host_or_driver(string project, string banned) =>
        Assert.All(References(project), name => Assert.DoesNotMatch(banned, name));

    [Fact]
    public void Only_what_the_grain_contracts_reach_is_public()
    {
        var core = typeof(InvalidInputException).Assembly;
        var reached = core.GetExportedTypes().Where(type => type.IsAssignableTo(typeof(Exception))).ToHashSet();
        void Reach(Type type)
        {
            Array.ForEach(type.GetGenericArguments(), Reach);
            if (type.Assembly == core && reached.Add(type))
            {
                Array.ForEach(type.GetProperties(), property => Reach(property.PropertyType));
            }
        }

        var contracts = typeof(IFarmGrain).Assembly.GetExportedTypes().Where(type => type.IsInterface);
        foreach (var method in contracts.SelectMany(contract => contract.GetMethods()))
        {
            Reach(method.ReturnType);
            Array.ForEach(method.GetParameters(), parameter => Reach(parameter.ParameterType));
        }

        Assert.Empty(core.GetExportedTypes().Except(reached));
    }

    private static IEnumerable<string> References(string project) =>
        Assembly.Load(project).GetReferencedAssemblies().Select(name => name.Name!).Order(StringComparer.Ordinal);
}
