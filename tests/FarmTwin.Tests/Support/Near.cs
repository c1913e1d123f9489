namespace FarmTwin.Tests.Support;

internal static class Near
{
    public static void Relative(double expected, double? actual, double share) =>
        Assert.Equal(expected, Assert.NotNull(actual), Math.Abs(expected) * share);
}
