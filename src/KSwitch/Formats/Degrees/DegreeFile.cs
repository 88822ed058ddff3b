using KSwitch.Formats.Input;
using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Formats.Degrees;

/// <summary>Reads a file of degrees and builds a starter from it.</summary>
internal static class DegreeFile
{
    private static readonly Message Layouts =
        $"Give one degree a line; or, with {Setting.Directed}, the out-degree and in-degree on each line; or, with "
        + $"{Setting.Bipartite}, the left and right degrees as two lines, or as two blocks with one blank line "
        + $"between.";

    /// <summary>Of the options, the kind, the space, the encoding and the sheet apply.</summary>
    public static Graph Read(string path, ReadOptions options, bool connected) => InputFile.Read(path, options, input =>
    {
        var table = new DegreeTable(input);
        var kind = options.Kind ?? table.DeclaredKind ?? GuessKind(table);
        var (first, second) = Lists(table, kind) ?? throw table.Error(
            $"its layout does not suit {(kind == GraphKind.Undirected ? "an" : "a")} {kind.Name()} graph. {Layouts}");
        var built = Build(table, () => kind switch
        {
            GraphKind.Undirected => Starter.Undirected(first, connected, options.Allow),
            GraphKind.Directed => Starter.Directed(first, second, connected, options.Allow),
            _ => Starter.Bipartite(first, second, connected, options.Allow),
        });
        return new Graph(kind, table.Ids ?? built.Labels, built.LeftCount, [.. built.EdgeSpan])
        {
            Allows = options.Allow,
            Provenance = input.Log.After(Provenance.None),
        };
    });

    private static GraphKind GuessKind(DegreeTable table) => table.Rows switch
    {
        [_] => GraphKind.Undirected,
        _ when table.Width == 1 && table.BlockStarts.Count != 1 => GraphKind.Undirected,
        _ when table.Width == 2 && table.Rows.Count > 2 => GraphKind.Directed,
        _ => throw table.Error(
            $"say whether it is {Setting.Undirected}, {Setting.Directed} or {Setting.Bipartite}. {Layouts}"),
    };

    /// <summary>The degrees; out and in; or left and right. Null if the table has no such reading.</summary>
    private static (int[] First, int[] Second)? Lists(DegreeTable table, GraphKind kind) => (kind, table.Rows) switch
    {
        _ when table.DeclaredKind is { } declared && declared != kind => null,
        (GraphKind.Undirected, [var only]) => (table.Across(only), []),
        (GraphKind.Undirected, _) when table.Width == 1 => (table.Down(0), []),
        (GraphKind.Directed, _) when table.Width == 2 => (table.Down(0), table.Down(1)),
        (GraphKind.Bipartite, [var left, var right]) when table.DeclaredKind is null =>
            (table.Across(left), table.Across(right)),
        (GraphKind.Bipartite, _) when table.Width == 1 && table.BlockStarts is [var second] =>
            (table.Down(0)[..second], table.Down(0)[second..]),
        (GraphKind.Bipartite, _) when table.Width == 2 && table.Ids is null =>
            (table.Down(0, skipEmpty: true), table.Down(1, skipEmpty: true)),
        _ => null,
    };

    private static Graph Build(DegreeTable table, Func<Graph> build)
    {
        try
        {
            return build();
        }
        catch (KSwitchException error)
        {
            throw table.Error(error.Advice.Uncapitalised());
        }
    }
}
