using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KSwitch.Tests.Messages;

/// <summary>Options stay data until a front end words them. Checked on the compiler's reading of the source.</summary>
public partial class SourceTests
{
    [Fact]
    public void No_string_of_the_library_names_a_flag_or_a_command()
    {
        var texts = (
            from tree in Sources.Parse("KSwitch")
            from token in tree.GetRoot().DescendantTokens()
            where token.Value is string && !token.IsKind(SyntaxKind.IdentifierToken)
            select token).ToList();
        Assert.InRange(texts.Count(token => token.ValueText.Contains(' ')), 500, int.MaxValue);
        Assert.Empty(
            texts.Where(token => FlagOrCommand().IsMatch(token.ValueText)).Select(each => Place(each.Parent!)));
    }

    [Theory(Explicit = true)]
    [InlineData("KSwitch")]
    [InlineData("KSwitch.Cli")]
    public void No_message_is_turned_into_a_string_by_accident(string project)
    {
        Compilation compilation = Sources.Compile(project);
        var uses = (
            from tree in compilation.SyntaxTrees
            let model = compilation.GetSemanticModel(tree)
            from node in tree.GetRoot().DescendantNodes()
            where node is InterpolationSyntax or ArgumentSyntax
            let value = node.ChildNodes().OfType<ExpressionSyntax>().First()
            where HoldsMessages(model.GetTypeInfo(value).Type)
            select (Node: node, Model: model)).ToList();
        Assert.InRange(uses.Count, 20, int.MaxValue);
        Assert.Empty(uses.Where(use => Flattens(use.Node, use.Model)).Select(use => Place(use.Node)));
    }

    /// <summary>Two dashes at the end are a flag whose name is interpolated.</summary>
    [GeneratedRegex(@"--[a-z]| --$|kswitch (test|pairs|nodes|sample|stats|explore|merge|list|stream|study)\b")]
    private static partial Regex FlagOrCommand();

    private static bool HoldsMessages(ITypeSymbol? type) => type switch
    {
        IArrayTypeSymbol array => HoldsMessages(array.ElementType),
        INamedTypeSymbol named => named.Name == "Message" || named.TypeArguments.Any(HoldsMessages),
        _ => false,
    };

    private static bool Flattens(SyntaxNode use, SemanticModel model) => use is InterpolationSyntax
        ? !use.Ancestors()
            .TakeWhile((node, depth) => depth == 0 || IsSumOfInterpolations(node))
            .Any(whole => HoldsMessages(model.GetTypeInfo(whole).ConvertedType)
                && (model.GetConversion(whole).IsInterpolatedStringHandler || whole.Parent is CastExpressionSyntax))
        : model.GetSymbolInfo(use.Parent!.Parent!).Symbol?.ContainingType?.Name is "String" or "StringBuilder";

    private static bool IsSumOfInterpolations(SyntaxNode node) => node is InterpolatedStringExpressionSyntax
        || (node is BinaryExpressionSyntax sum && IsSumOfInterpolations(sum.Left) && IsSumOfInterpolations(sum.Right));

    private static string Place(SyntaxNode node) =>
        $"{node.SyntaxTree.FilePath}:{node.GetLocation().GetLineSpan().StartLinePosition.Line + 1}";
}
