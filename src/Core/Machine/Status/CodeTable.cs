namespace FarmTwin.Core.Status;

/// <summary>The categories that a user has given to the codes, or the messages, of a farm's logs.</summary>
internal sealed record CodeTable(ImmutableDictionary<string, StopCategory> Categories)
{
    public const int MostCodes = 20_000;

    public static CodeTable Empty { get; } = new([]);

    /// <summary>A spreadsheet drops a code's leading zeros, and people its case.</summary>
    public static string KeyOf(string code) =>
        code.All(char.IsAsciiDigit) ? code.TrimStart('0').PadLeft(1, '0') : code.Trim().ToUpperInvariant();

    public StopCategory? Of(StatusEntry entry) =>
        Categories.TryGetValue(KeyOf(entry.Name()), out var category)
        || (entry.Message is not "" && Categories.TryGetValue(KeyOf(entry.Message), out category))
            ? category
            : null;

    public CodeTable Over(CodeTable older)
    {
        var merged = older.Categories.SetItems(Categories);
        InvalidInputException.ThrowIfOutside(merged.Count, 0, MostCodes, "The number of a farm's status codes");
        return new(merged);
    }

    public bool IsSameAs(CodeTable other) => ReferenceEquals(this, other)
        || (Categories.Count == other.Categories.Count && Categories.All(other.Categories.Contains));
}
