namespace FarmTwin.Core.Assets;

/// <summary>Where a turbine stands: metres east and north, or degrees of longitude and latitude.</summary>
internal sealed record Position(double East, double North, bool InDegrees)
{
    private const double EarthRadiusM = 6_371_008.8;

    /// <summary>
    /// Metres east and north of a nearby origin. Over a farm the Earth is flat to a few parts in 1,000.
    /// </summary>
    public (double EastM, double NorthM) From(Position origin)
    {
        if (!InDegrees)
        {
            return (East - origin.East, North - origin.North);
        }

        var metresPerDegree = EarthRadiusM * Math.PI / 180;
        var longitude = Math.IEEERemainder(East - origin.East, 360);
        return (longitude * metresPerDegree * double.CosPi((North + origin.North) / 360),
            (North - origin.North) * metresPerDegree);
    }

    public double DistanceM(Position other)
    {
        var (east, north) = From(other);
        return double.Hypot(east, north);
    }
}
