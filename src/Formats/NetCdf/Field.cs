namespace FarmTwin.Formats.NetCdf;

internal readonly record struct Dimension(string Name, int Length);

/// <summary>Numbers over named dimensions, of which the last runs fastest. A missing one is NaN.</summary>
internal sealed record Field(ImmutableArray<Dimension> Dimensions, double[] Values)
{
    /// <summary>The mean over some places of a dimension; itself if it has no such dimension.</summary>
    /// <param name="places">Null for all.</param>
    public Field Without(string dimension, Range? places = null)
    {
        var index = Dimensions.Select(one => one.Name).ToList().IndexOf(dimension);
        if (index < 0)
        {
            return this;
        }

        var length = Dimensions[index].Length;
        var (first, count) = (places ?? Range.All).GetOffsetAndLength(length);
        var inner = Dimensions.Skip(index + 1).Aggregate(1, (product, one) => product * one.Length);
        var means = new double[Values.Length / length];
        for (var i = 0; i < means.Length; i++)
        {
            for (var place = first; place < first + count; place++)
            {
                means[i] += Values[(i / inner * length + place) * inner + i % inner] / count;
            }
        }

        return new(Dimensions.RemoveAt(index), means);
    }

    /// <param name="placeIn">Gives the place along each of its dimensions.</param>
    public double At(Func<string, int> placeIn) =>
        Values[Dimensions.Aggregate(0, (offset, dimension) => offset * dimension.Length + placeIn(dimension.Name))];
}
