using FarmTwin.Core;
using FarmTwin.Core.Numerics;
using FarmTwin.Core.Wakes;
using FarmTwin.Formats.NetCdf;
using FarmTwin.Formats.Yaml;

namespace FarmTwin.Formats.Plants;

/// <summary>
/// A windIO site's wind: probabilities over directions and speeds, a Weibull distribution for each sector, or a series.
/// </summary>
internal sealed class WindResource
{
    private const int MostWinds = 1_000_000;

    /// <summary>For a resource that gives none.</summary>
    private const double UsualTurbulence = 0.06;

    private const int WeibullBins = 40;

    private static readonly string[] Used =
    [
        WindFields.Time, WindFields.Speed, WindFields.Direction, WindFields.Height, "probability", "sector_probability",
        "weibull_a", "weibull_k", "turbulence_intensity", "density", "reference_height", "shear", "name",
    ];

    private static readonly string[] Places = ["wind_turbine", "x", "y"];

    private readonly YamlValue _source;
    private readonly WindFields _fields;
    private readonly List<string> _notices = [];

    /// <summary>Where the resource has several heights, the one nearest to the hubs.</summary>
    private readonly int _level;

    public WindResource(YamlValue resource, double hubHeightM)
    {
        _source = resource;
        _fields = new(resource);
        var heights = _fields[WindFields.Height];
        if (heights?.Dimensions is [{ Name: WindFields.Height, Length: > 1 }])
        {
            (_level, HeightM) = heights.Values.Index().MinBy(level => Math.Abs(level.Item - hubHeightM));
            _notices.Add($"The resource has several heights. Only {HeightM:0.#} m is used, the nearest to the hubs.");
        }
        else
        {
            HeightM = heights?.Values.Average()
                ?? _fields["reference_height"]?.Values.Average()
                ?? resource["shear"]?["h_ref"]?.Number(1, 1000);
        }

        Check(HeightM, 0.1, 10_000, "height");
        ShearExponent = resource["shear"]?["alpha"] is { } alpha ? Shear(alpha) : null;
        var densities = _fields["density"]?.Values.Where(double.IsFinite).DefaultIfEmpty();
        DensityKgM3 = Check(densities?.Average(), 0.5, 2, "density");
        if (Names.List(_fields.Keys.Except(Used).Except(Places)) is { Length: > 0 } unused)
        {
            _notices.Add($"These fields of the resource are not used: {unused}.");
        }
    }

    /// <summary>That of its winds; null if they are at the hub.</summary>
    public double? HeightM { get; }

    public double? ShearExponent { get; }

    /// <summary>The mean.</summary>
    public double? DensityKgM3 { get; }

    /// <summary>What has been ignored or assumed so far.</summary>
    public IEnumerable<string> Notices => _notices.Distinct();

    /// <param name="turbulence">In place of the resource's own.</param>
    public List<WindCase> Winds(double? turbulence)
    {
        var intensity = turbulence is null ? Uniform("turbulence_intensity") : null;
        if (turbulence is null && intensity is null)
        {
            _notices.Add($"The resource has no turbulence, so {UsualTurbulence} is assumed. Give `turbulence`.");
        }

        intensity ??= new([], [turbulence ?? UsualTurbulence]);
        if (turbulence is null && intensity.Values.Count(value => value > 1) > intensity.Values.Length / 2)
        {
            _notices.Add("The resource's turbulence is mostly above 1, and is read as per cent.");
            intensity = intensity with { Values = Array.ConvertAll(intensity.Values, percent => percent / 100) };
        }

        return _fields.IsSeries ? Series(intensity) : Rose(intensity);
    }

    /// <summary>
    /// Directions at most a degree apart, across a sector that reaches half way to its neighbours. Were its wind all
    /// at its middle, a row of turbines would stand in line for the whole sector, or never.
    /// </summary>
    private static double[] Across(double centreDeg, double[] centresDeg)
    {
        static double Clockwise(double from, double to) => ((to - from) % 360 + 360) % 360;
        var others = centresDeg.Where(other => Clockwise(centreDeg, other) > 0).ToList();
        if (others.Count == 0)
        {
            return [centreDeg];
        }

        // A rose of some sectors only has a gap, which belongs to none of them.
        var after = others.Min(other => Clockwise(centreDeg, other));
        var before = others.Min(other => Clockwise(other, centreDeg));
        var from = centreDeg - (before > 2 * after ? after : before) / 2;
        var to = centreDeg + (after > 2 * before ? before : after) / 2;
        var count = (int)Math.Ceiling(to - from - 1e-6);
        return [.. Enumerable.Range(0, count).Select(i => (double.Lerp(from, to, (i + 0.5) / count) + 720) % 360)];
    }

    private double Shear(YamlValue alpha)
    {
        if (alpha.Mapping is null)
        {
            return alpha.Number(-1, 1);
        }

        var values = alpha.Required("data").Numbers(-1, 1);
        if (values.Count > 1)
        {
            _notices.Add("The resource's shear varies, and its mean is used.");
        }

        return values.DefaultIfEmpty().Average();
    }

    private List<WindCase> Series(Field intensity)
    {
        var speeds = Required(WindFields.Speed);
        var directions = Required(WindFields.Direction);
        var densities = Uniform("density");
        var count = speeds.Values.Length;
        Check(count, 1, MostWinds, "number of winds");
        RequireOver([new(WindFields.Time, count)], speeds, directions, intensity, densities);

        var winds = Enumerable.Range(0, count)
            .Select(time => new WindCase(speeds.At(_ => time), directions.At(_ => time), intensity.At(_ => time))
            {
                DensityKgM3 = densities?.At(_ => time) is > 0 and var density ? density : null,
            })
            .Where(wind => double.IsFinite(wind.WindMs + wind.DirectionDeg + wind.Turbulence))
            .ToList();
        if (winds.Count == 0)
        {
            throw _source.Refusal("no time of the resource has a whole wind.");
        }

        _notices.Add($"The year is the mean over the resource's {winds.Count:N0} times, each with the same weight."
            + (winds.Count < count ? $" Another {count - winds.Count:N0} lack a value." : ""));
        return winds.ConvertAll(wind => wind with { Probability = 1.0 / winds.Count });
    }

    private List<WindCase> Rose(Field intensity)
    {
        var isWeibull = _fields.Keys.Contains("weibull_a");
        var directions = Required(WindFields.Direction).Values;
        var speeds = isWeibull
            ? [.. Enumerable.Range(0, WeibullBins).Select(bin => bin + 0.5)]
            : Required(WindFields.Speed).Values;
        Check(directions.Length, 1, 3600, "number of directions");
        Check((double)directions.Length * speeds.Length, 1, MostWinds, "number of winds");

        // A Weibull distribution has speeds of its own, so a turbulence over the file's is interpolated.
        var ownSpeeds = isWeibull ? _fields[WindFields.Speed]?.Values ?? [0] : speeds;
        var ofSector = Uniform("sector_probability");
        var first = Required(isWeibull ? "weibull_a" : "probability");
        var shape = isWeibull ? Required("weibull_k") : null;
        RequireOver(
            [new(WindFields.Direction, directions.Length), new(WindFields.Speed, ownSpeeds.Length)],
            intensity, ofSector, first, shape);

        WindCase Wind(int direction, int speed)
        {
            var among = isWeibull ? Bracket.Find(ownSpeeds, speeds[speed]) : new(speed, speed, 0);
            double Of(Field field) => double.Lerp(
                field.At(name => name == WindFields.Speed ? among.Below : direction),
                field.At(name => name == WindFields.Speed ? among.Above : direction),
                among.Fraction);
            double Above(double windMs) => Math.Exp(-Math.Pow(windMs / Of(first), Of(shape!)));

            var inSector = isWeibull ? Above(speeds[speed] - 0.5) - Above(speeds[speed] + 0.5) : Of(first);
            var probability = inSector * (ofSector is null ? 1 : Of(ofSector));
            Check(probability, 0, 1000, "probability");
            return new(speeds[speed], directions[direction], Of(intensity), probability);
        }

        return
        [
            .. from direction in Enumerable.Range(0, directions.Length)
               let centreDeg = Check(directions[direction], -360, 360, "wind_direction")!.Value
               let spread = isWeibull ? Across(centreDeg, directions) : [centreDeg]
               let winds = Enumerable.Range(0, speeds.Length).Select(speed => Wind(direction, speed)).ToList()
               from directionDeg in spread
               from wind in winds
               select wind with { DirectionDeg = directionDeg, Probability = wind.Probability / spread.Length },
        ];
    }

    private Field Required(string key) => Uniform(key) ?? throw _source.Refusal($"the resource needs '{key}'.");

    /// <summary>A field at the hubs' height, and the same for all the farm.</summary>
    private Field? Uniform(string key)
    {
        if (_fields[key] is not { } field)
        {
            return null;
        }

        if (field.Dimensions.Any(dimension => dimension.Name == WindFields.Height && dimension.Length <= _level))
        {
            throw _source.Refusal($"'{key}' has fewer heights than 'height'.");
        }

        if (field.Dimensions.Any(dimension => Places.Contains(dimension.Name) && dimension.Length > 1))
        {
            _notices.Add("The resource differs from place to place. Such heterogeneous inflow is not modelled: all "
                + "turbines get its mean.");
        }

        // Directions have no plain mean, so the first place stands for all.
        Range? places = key == WindFields.Direction ? 0..1 : null;
        return Places.Aggregate(
            field.Without(WindFields.Height, _level..(_level + 1)), (left, place) => left.Without(place, places));
    }

    private void RequireOver(Dimension[] allowed, params Field?[] fields)
    {
        if (fields.SelectMany(field => field?.Dimensions ?? []).Except(allowed).ToList() is [var wrong, ..])
        {
            throw _source.Refusal($"some data has {wrong.Length} values over '{wrong.Name}'. This resource takes data "
                + $"over {string.Join(" and ", allowed.Select(one => $"{one.Name} ({one.Length})"))}.");
        }
    }

    private double? Check(double? value, double least, double most, string name) =>
        value is null || (value >= least && value <= most)
            ? value
            : throw _source.Refusal($"the resource's {name} must be between {least} and {most}, not {value}.");
}
