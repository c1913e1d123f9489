using FarmTwin.Core;
using FarmTwin.Formats.NetCdf;
using FarmTwin.Formats.Tables;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace FarmTwin.Formats.Yaml;

/// <summary>
/// Reads a YAML file and all that it includes into a tree. Aliases share their node, so none is expanded.
/// </summary>
internal sealed class YamlFile
{
    private const int MostMegabytes = 8;
    private const int MostDepth = 40;
    private const int MostIncludes = 2000;
    private const int MostMergedEntries = 1_000_000;
    private const string MergeKey = "<<";

    private readonly FileSet _files;
    private readonly Dictionary<string, YamlValue> _included = [];
    private int _mergedEntries;

    private YamlFile(FileSet files) => _files = files;

    public static bool IsYaml(InputFile file) =>
        Path.GetExtension(file.WithoutGzipExtension).ToUpperInvariant() is ".YAML" or ".YML";

    public static YamlValue Read(InputFile file, FileSet files) => new YamlFile(files).Read(file, depth: 0);

    private YamlValue Read(InputFile file, int depth)
    {
        try
        {
            var parser = new Parser(
                new StringReader(file.ReadBytes(open => TextEncoding.ReadAll(open, MostMegabytes))));
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
            {
                throw new InvalidInputException($"{file.Name}: the file is empty.");
            }

            var root = Node(parser, file, [], depth);
            parser.Consume<DocumentEnd>();

            // A closing "---" begins a second document, but an empty one.
            if (parser.TryConsume<DocumentStart>(out var second) && parser.Current is not Scalar { Value: "" })
            {
                throw new InvalidInputException($"{file.Name}: line {second.Start.Line}: a file holds one document.");
            }

            return root;
        }
        catch (YamlException flaw)
        {
            throw new InvalidInputException(
                $"{file.Name}: line {flaw.Start.Line}: this is not valid YAML. {flaw.Message}");
        }
        catch (Exception flaw) when (flaw is InvalidOperationException or ArgumentException)
        {
            throw new InvalidInputException($"{file.Name}: this is not valid YAML. {flaw.Message}");
        }
    }

    private YamlValue Node(Parser parser, InputFile file, Dictionary<AnchorName, YamlValue> anchors, int depth)
    {
        var start = parser.Consume<ParsingEvent>();
        var value = new YamlValue(file, (int)start.Start.Line);
        if (depth > MostDepth)
        {
            throw value.Refusal($"more than {MostDepth} levels of nesting. Does a file include itself?");
        }

        var items = new List<YamlValue>();
        var entries = new OrderedDictionary<string, YamlValue>();
        while (start is SequenceStart && !parser.TryConsume<SequenceEnd>(out _))
        {
            items.Add(Node(parser, file, anchors, depth + 1));
        }

        while (start is MappingStart && !parser.TryConsume<MappingEnd>(out _))
        {
            var key = Node(parser, file, anchors, depth + 1);
            if (!entries.TryAdd(key.Text(), Node(parser, file, anchors, depth + 1) with { Key = key }))
            {
                throw key.Refusal($"the key '{key.Text()}' is given twice.");
            }
        }

        value = start switch
        {
            AnchorAlias alias =>
                anchors.GetValueOrDefault(alias.Value) ?? throw value.Refusal($"*{alias.Value} has no anchor."),
            Scalar { Tag: { IsEmpty: false, Value: "!include" } } include => Include(value, include.Value, depth),
            Scalar { Style: ScalarStyle.Plain, Value: "" or "~" or "null" } => value,
            Scalar scalar => value with { Scalar = scalar.Value },
            SequenceStart => value with { Sequence = items },
            _ => value with { Mapping = Merged(entries) },
        };
        if (start is NodeEvent { Anchor.IsEmpty: false } anchored)
        {
            anchors[anchored.Anchor] = value;
        }

        return value;
    }

    /// <summary>A merge key brings in other mappings. Entries given in place win, and then the earlier.</summary>
    private OrderedDictionary<string, YamlValue> Merged(OrderedDictionary<string, YamlValue> entries)
    {
        if (!entries.Remove(MergeKey, out var sources))
        {
            return entries;
        }

        foreach (var source in sources.Items())
        {
            var mapping = source.Mapping ?? throw source.Refusal($"'{MergeKey}' takes a mapping, or a list of them.");
            _mergedEntries += mapping.Count;
            if (_mergedEntries > MostMergedEntries)
            {
                throw source.Refusal($"merge keys bring in more than {MostMergedEntries:N0} entries.");
            }

            foreach (var (key, value) in mapping)
            {
                entries.TryAdd(key, value);
            }
        }

        return entries;
    }

    private YamlValue Include(YamlValue place, string path, int depth)
    {
        var file = place.Named(path, _files);
        if (_included.Count >= MostIncludes)
        {
            throw place.Refusal($"more than {MostIncludes} files are included.");
        }

        var included = _included.GetValueOrDefault(file.Name)
            ?? (NetCdfFile.Is(file) ? place with { NetCdf = file } : Read(file, depth + 1));
        _included[file.Name] = included;
        return included;
    }
}
