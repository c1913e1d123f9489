using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FarmTwin.Tests.Architecture;

/// <summary>Two ways of saving lines that cost the reader more than they save, and that no analyzer finds.</summary>
public class PlainCodeTests
{
    [Fact]
    public void No_values_are_packed_into_one_assignment_unless_they_are_swapped() => Assert.Empty(
        Places<AssignmentExpressionSyntax>(assignment =>
            assignment.Left is TupleExpressionSyntax or DeclarationExpressionSyntax
            && assignment.Right is TupleExpressionSyntax right
            && !(assignment.Left is TupleExpressionSyntax left && Names(left).Reverse().SequenceEqual(Names(right)))));

    [Fact]
    public void No_conditional_expression_holds_another() => Assert.Empty(
        Places<ConditionalExpressionSyntax>(outer => outer
            .DescendantNodes(node => node is not LambdaExpressionSyntax)
            .OfType<ConditionalExpressionSyntax>()
            .Any()));

    private static IEnumerable<string> Names(TupleExpressionSyntax tuple) => tuple.Arguments.Select(one => $"{one}");

    private static IEnumerable<string> Places<TNode>(Func<TNode, bool> isWrong)
        where TNode : SyntaxNode =>
        from file in SourceTree.ProjectNames.SelectMany(SourceTree.Files)
        from node in file.GetRoot().DescendantNodes().OfType<TNode>().Where(isWrong)
        select $"{file.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
}
