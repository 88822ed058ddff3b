using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace KSwitch.Tests;

/// <summary>The layers of docs/architecture.md, checked on the compiler's own reading of the source.</summary>
public class LayerTests
{
    /// <summary>A folder uses only those in earlier rows. "" stands for the files at the top.</summary>
    private static readonly Dictionary<string, string[][]> Layers = new()
    {
        ["KSwitch"] =
        [
            ["Messages"], [""], ["Files", "Graphs"], ["Formats", "Statistics"], ["Switching", "Jobs"],
            ["Constraints"], ["Walks"], ["Spaces", "Traces"], ["Inference"], ["Checkpoints", "Exact"], ["Runs"],
            ["Collectors"], ["Studies"],
        ],
        ["KSwitch.Cli"] =
        [
            ["Terminals"], ["Scripts", "Results", "Drawing"], ["Report"], ["Output"], ["Options", "Streams"],
            ["Commands"], [""],
        ],
    };

    private static readonly Dictionary<string, Lazy<(string File, ISymbol Used, string From)[]>> Uses =
        Layers.Keys.ToDictionary(
            project => project, project => new Lazy<(string, ISymbol, string)[]>(() => Read(project)));

    public static TheoryData<string> Projects => [.. Layers.Keys];

    [Theory(Explicit = true)]
    [MemberData(nameof(Projects))]
    public void A_folder_uses_only_those_above_it(string project)
    {
        int Row(string file) => Array.FindIndex(Layers[project], row => row.Contains(Folder(file)));
        var between = Uses[project].Value.Where(use => Folder(use.File) != Folder(use.From)).ToList();
        Assert.InRange(between.Count, 100, int.MaxValue);
        Assert.Empty(between
            .Where(use => Row(use.From) < 0 || Row(use.From) >= Row(use.File))
            .Select(use => $"{use.File} uses {use.Used.Name} of {use.From}")
            .Distinct());
    }

    [Fact(Explicit = true)]
    public void No_constraint_is_named_outside_its_folder()
    {
        static bool IsParticular(INamedTypeSymbol? type) => type?.BaseType is { } parent && !type.IsAbstract
            && (parent.Name.EndsWith("Rule", StringComparison.Ordinal)
                || parent.Name.EndsWith("Tracker", StringComparison.Ordinal));
        var users = Uses["KSwitch"].Value.Where(use => IsParticular(use.Used as INamedTypeSymbol));
        Assert.Equal(["Constraints"], users.Select(use => Folder(use.File)).Distinct());
    }

    [Fact(Explicit = true)]
    public void No_space_or_move_is_named_outside_its_folder()
    {
        var users = Uses["KSwitch"].Value.Where(use => Folder(use.From) == "Spaces" && Folder(use.File) != "Spaces");
        Assert.Equal(
            ["Spaces/MoveCatalog.cs", "Spaces/SpaceCatalog.cs"], users.Select(use => use.From).Distinct().Order());
    }

    [Fact(Explicit = true)]
    public void No_run_or_collector_asks_what_its_graphs_are_made_of()
    {
        string[] askers = [.. Uses["KSwitch"].Value
            .Where(use => use.Used.ContainingType?.Name == nameof(Graph))
            .Where(use => use.Used.Name is nameof(Graph.HasCounts) or nameof(Graph.DegreesVary) or nameof(Graph.Free))
            .Select(use => Folder(use.File)).Distinct()];
        Assert.Contains("Spaces", askers);
        Assert.Empty(askers.Intersect(["Walks", "Runs", "Collectors"]));
    }

    [Theory(Explicit = true)]
    [MemberData(nameof(Projects))]
    public void Public_types_share_one_namespace_and_the_others_have_their_folders(string project) => Assert.Empty(
        from tree in Sources.Parse(project)
        from space in tree.GetRoot().ChildNodes().OfType<BaseNamespaceDeclarationSyntax>()
        from type in space.Members
        let folders = type.Modifiers.Any(SyntaxKind.PublicKeyword) ? [] : tree.FilePath.Split('/')[..^1]
        where space.Name.ToString() != string.Join('.', folders.Prepend(project))
        select tree.FilePath);

    private static string Folder(string file) => file.Split('/') is [var top, _, ..] ? top : "";

    /// <summary>Each use of a type or a member. A partial type counts by its members, each in its own file.</summary>
    private static (string, ISymbol, string)[] Read(string project)
    {
        Compilation compilation = Sources.Compile(project);
        return
        [
            .. from tree in compilation.SyntaxTrees
               let model = compilation.GetSemanticModel(tree)
               from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
               let used = model.GetSymbolInfo(name).Symbol
               where used is { Kind: not SymbolKind.Namespace, Locations: [{ IsInSource: true }, ..] }
               let home = used.Locations.Select(place => place.SourceTree!.FilePath)
                   .MinBy(path => Path.GetFileName(path).Length)
               select (tree.FilePath, used, home),
        ];
    }
}
