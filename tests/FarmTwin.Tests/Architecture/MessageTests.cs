using System.Text.Json;
using FarmTwin.Cli.Output;
using FarmTwin.Core;
using FarmTwin.Tests.Promises;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace FarmTwin.Tests.Architecture;

/// <summary>A message is read at a terminal, over HTTP and on a page, and each words the mend in its own way.</summary>
public class MessageTests
{
    [Theory]
    [InlineData("Core")]
    [InlineData("Grains")]
    [InlineData("Grains.Interfaces")]
    public void The_twin_names_no_flag_and_no_command(string project) =>
        Assert.All(Texts(project), text => Assert.DoesNotMatch(@"--[a-z]|farmtwin [a-z]", text));

    [Fact]
    public void Every_field_that_a_message_names_becomes_a_flag_that_exists()
    {
        var flags = OfferedInterface.Commands().SelectMany(fact => fact.Split(' ')).ToHashSet();

        var named = SourceTree.ProjectNames
            .SelectMany(Texts)
            .SelectMany(text => Wording.Field.Matches(text))
            .Select(field => Wording.Of(field.Value))
            .ToList();

        Assert.Contains("--rated-power-kw", named);
        Assert.Empty(named.Except(flags));
    }

    [Fact]
    public void The_command_line_has_its_own_words_for_every_mend() =>
        Assert.Empty(typeof(Mends).GetFields().Select(mend => $"{mend.GetValue(null)}").Except(Wording.Commands.Keys));

    [Fact]
    public void Only_the_twins_own_words_are_reworded()
    {
        var document = JsonElement.Parse("""{"note":"See `layout`","notices":["Give `ratedPowerKw`."],"kw":1.50}""");

        var reworded = Wording.Of(document);

        Assert.Equal("See `layout`", reworded.GetProperty("note").GetString());
        Assert.Equal("Give --rated-power-kw.", reworded.GetProperty("notices")[0].GetString());
        Assert.Equal("1.50", reworded.GetProperty("kw").GetRawText());
    }

    private static IEnumerable<string> Texts(string project) =>
        from file in SourceTree.Files(project)
        from token in file.GetRoot().DescendantTokens()
        where token.IsKind(SyntaxKind.StringLiteralToken) || token.IsKind(SyntaxKind.InterpolatedStringTextToken)
        select token.ValueText;
}
