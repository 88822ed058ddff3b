using KSwitch.Graphs;
using KSwitch.Messages;

namespace KSwitch.Studies;

/// <summary>What a null model takes the numbers of a table for.</summary>
internal enum Cells
{
    AsRead,
    Presences,
    Counts,
}

/// <summary>A null model under the name that a field has for it.</summary>
/// <param name="Name">The name.</param>
/// <param name="Meaning">One line for <c>kswitch list</c>.</param>
/// <param name="Cells">What it takes the cells for.</param>
/// <param name="Free">The degrees that it lets go. Left stands for the rows of any matrix.</param>
/// <param name="Keep">What else it keeps.</param>
internal sealed record Preset(string Name, string Meaning, Cells Cells, Free Free = Free.None, string? Keep = null)
{
    public static Preset[] All { get; } =
    [
        new("0k", "the number of edges", Cells.AsRead, Free.All),
        new("1k", "the degrees", Cells.AsRead),
        new("2k", "the joint degrees", Cells.AsRead, Keep: "joint-degrees"),
        new("r00", "of a 0/1 matrix, the fill", Cells.Presences, Free.All),
        new("r0", "of a 0/1 matrix, the sums of the rows", Cells.Presences, Free.Right),
        new("c0", "of a 0/1 matrix, the sums of the columns", Cells.Presences, Free.Left),
        new("curveball", "of a 0/1 matrix, both", Cells.Presences),
        new("r2dtable", "of a table of counts, both totals, with the events paired at random", Cells.Counts),
    ];

    public static Preset? Find(string name) =>
        Array.Find(All, each => each.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The choice, with what this adds to it on this graph.</summary>
    public ModelChoice Amend(ModelChoice choice, Graph graph) => choice with
    {
        Free = (Free, graph.Kind) switch
        {
            _ when Misfit(graph) is { } misfit => throw new KSwitchException(misfit),
            (Free.Left, GraphKind.Directed) => Free.Out,
            (Free.Right, GraphKind.Directed) => Free.In,
            _ => Free,
        },
        Labelling = Cells switch
        {
            Cells.Counts => Labelling.Stub,
            Cells.Presences => Labelling.Vertex,
            _ => choice.Labelling,
        },

        // Counts alone would let the degrees go.
        Keep =
        [
            .. graph.HasCounts && (Cells, Free) is (Cells.AsRead, Free.None) ? [Constraint.Degrees] : (Constraint[])[],
            .. Keep is null ? [] : new[] { Constraint.Parse(Keep) },
            .. choice.Keep,
        ],
    };

    private Message? Misfit(Graph graph) => Cells switch
    {
        Cells.Counts when !graph.HasCounts => $"{Name} needs a network with counts. Read it with {Setting.Counts}.",
        Cells.Presences when graph.Allows.HasFlag(Allow.MultiEdges) =>
            $"{Name} is for a 0/1 matrix. Leave out {Setting.Allow.To("multi-edges")}.",
        Cells.Presences when graph.IsUndirected && Free is Free.Left or Free.Right =>
            $"{Name} tells rows from columns, and this network is {graph.Kind.Name()}. Use 0k or 1k, or read it with "
            + $"{Setting.Bipartite}.",
        _ => default(Message),
    };
}
