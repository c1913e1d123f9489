using FarmTwin.Core.Numerics;

namespace FarmTwin.Core.Assets;

/// <summary>A quantity over wind speed: straight lines between its points, and 0 beyond them.</summary>
internal sealed record WindTable(ImmutableArray<double> WindsMs, ImmutableArray<double> Values)
{
    public static WindTable Checked(IReadOnlyList<double> windsMs, IReadOnlyList<double> values, string name) =>
        windsMs.Count == values.Count && windsMs.Count > 1 && windsMs.Zip(windsMs.Skip(1)).All(p => p.First <= p.Second)
            ? new([.. windsMs], [.. values])
            : throw new InvalidInputException(
                $"{name} needs two or more wind speeds in rising order, each with a value.");

    /// <summary>A function's values at these winds.</summary>
    public static WindTable Of(IEnumerable<double> windsMs, Func<double, double> value)
    {
        ImmutableArray<double> winds = [.. windsMs];
        return new(winds, [.. winds.Select(windMs => value(windMs).Trimmed())]);
    }

    public double At(double windMs) => windMs < WindsMs[0] || windMs > WindsMs[^1]
        ? 0
        : Bracket.Find(WindsMs.AsSpan(), windMs).Of(Values.AsSpan());

    /// <summary>The same with about 300 points at most, its ends among them.</summary>
    public WindTable Thinned()
    {
        var step = WindsMs.Length / 300 + 1;
        bool IsKept(double _, int point) => point % step == 0 || point == WindsMs.Length - 1;
        return new([.. WindsMs.Where(IsKept)], [.. Values.Where(IsKept)]);
    }

    public bool Equals(WindTable? other) =>
        other is not null && WindsMs.SequenceEqual(other.WindsMs) && Values.SequenceEqual(other.Values);

    public override int GetHashCode() => HashCode.Combine(WindsMs.Length, Values.Sum());
}

/// <summary>The power and the thrust coefficient that a turbine's maker gives for air of 1.225 kg/m³.</summary>
/// <param name="PowerKw">Null only in <see cref="None"/>.</param>
/// <param name="Thrust">Null if the maker gives none.</param>
internal sealed record MakerCurves(WindTable? PowerKw, WindTable? Thrust)
{
    /// <summary>Stated for a turbine, it takes the earlier curves back.</summary>
    public static MakerCurves None { get; } = new(null, null);

    /// <summary>The one that its type's file gives. It holds for a turbine that has none of its own.</summary>
    public double? HubHeightM { get; init; }

    /// <summary>Each turbine keeps its curves, so very fine ones are thinned.</summary>
    public static MakerCurves Of(WindTable powerKw, WindTable? thrust) => new(powerKw.Thinned(), thrust?.Thinned());
}
