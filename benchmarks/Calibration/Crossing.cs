using static KSwitch.GraphKind;

namespace KSwitch.Benchmarks;

/// <summary>
/// A space with up to two constraints, beside two walled rings that can each only be turned whole. The rings start in
/// opposite states, and under <c>mixing</c> can only turn together.
/// </summary>
/// <remarks>
/// Exchanging the two rings maps every such model to itself. So whatever else is kept, <see cref="Turned"/> has a mean
/// of exactly 0, and the graph with the rings exchanged is a twin.
/// </remarks>
internal sealed record Crossing(GraphKind Kind, string Space, string[] Keep)
{
    /// <summary>More edges than any blind switch draws.</summary>
    private const int Ring = 8;

    private static readonly string[] Spaces = ["", "free", "weights", "degrees-by:layer", "counts", "counts stub"];

    /// <summary>Those that do not go together are refused when they are built or run.</summary>
    public static IEnumerable<Crossing> All =>
        from kind in (GraphKind[])[Undirected, Directed, Bipartite]
        from space in Spaces
        let names = Constraints(kind, space)
        from keep in names.Index().SelectMany(
            first => names[(first.Index + 1)..].Select(second => new[] { first.Item, second }).Prepend([first.Item]))
            .Prepend([])
        select new Crossing(kind, space, keep);

    /// <summary>What the first cell of one ring carries, less that of the other.</summary>
    public Statistic Turned =>
        Statistic.From("turned", graph => Carried(graph, "Ap0", "Aq0") - Carried(graph, "Bp0", "Bq0"));

    private bool HasLayers => Space == "degrees-by:layer";

    public override string ToString() => $"{Kind}, {(Space == "" ? "links" : Space)}: {string.Join(", ", Keep)}";

    /// <param name="isTwin">Whether the rings are exchanged.</param>
    public NullModel Model(bool isTwin)
    {
        static bool InRing(string label) => char.IsUpper(label[0]);
        static bool AreNext(string tail, string head) => tail[..2] == $"{head[0]}p" && head[1] == 'q'
            && (head[2] - tail[2] + Ring) % Ring <= 1;
        var sketch = new Sketch(Kind)
        {
            Forbids = (a, b) => (InRing(a) || InRing(b)) && !AreNext(a, b) && !(Kind == Undirected && AreNext(b, a)),
            Pins = (a, b) => (a, b) == ("l0", "r0"),
            Attributes =
            {
                ["parity"] = label => $"{label[^1] % 2}",
                ["stratum"] = label => InRing(label) ? "ring" : $"{label[^1] % 2}",
            },
        };
        sketch.AddBulk(side: 5, count: Kind == Directed ? 20 : 14, new(1), Keep.Contains("acyclic"), HasLayers ? 2 : 1);
        bool isFull = HasLayers || Keep.Contains("links")
            || (Space.StartsWith("counts", StringComparison.Ordinal) && !Keep.Contains("fill"));
        foreach (var (name, turn) in new[] { ("A", isTwin ? 1 : 0), ("B", isTwin ? 0 : 1) })
        {
            for (int i = 0; i < Ring; i++)
            {
                sketch.Add($"{name}p{i}", $"{name}q{(i + turn) % Ring}", Space == "weights" ? 7 : 1000, layer: 1);
                if (isFull)
                    sketch.Add($"{name}p{i}", $"{name}q{(i + 1 - turn) % Ring}");
                if (Keep.Contains("connected"))
                    sketch.Add($"{name}p{i}", "r0");
            }
        }

        return sketch.Model([.. Space.Split(' '), "forbid", .. Keep]);
    }

    private static string[] Constraints(GraphKind kind, string space) =>
    [
        "connected", "components", "mixing:parity", "degrees-by:stratum", "pin", "script",
        .. (string[])(kind switch
        {
            Undirected => ["joint-degrees", "triangles", "node-triangles"],
            Directed => ["joint-degrees:out-in", "cycles3", "triads", "mutual-pairs", "mutual-degrees", "acyclic"],
            _ => ["joint-degrees", "cycles4", "projection-degrees:left"],
        }),
        .. (string[])(space switch
        {
            "weights" => ["links", "strengths~20%"],
            "degrees-by:layer" => ["links"],
            "counts" or "counts stub" => ["links", "fill", "degrees"],
            _ => [],
        }),
    ];

    private double Carried(GraphView graph, string from, string to) => !HasLayers
        ? Sketch.Load(graph, from, to)
        : graph.Edges.Index().Count(each => graph.Starter.EdgeAttributes["layer"][each.Index] == "L1"
            && each.Item.Key(undirected: true) == new Edge(graph.Node(from), graph.Node(to)).Key(undirected: true));
}
