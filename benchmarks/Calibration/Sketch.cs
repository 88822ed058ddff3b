using System.Globalization;
using System.Text;

namespace KSwitch.Benchmarks;

/// <summary>A model that is put together edge by edge, with its nodes named.</summary>
internal sealed class Sketch(GraphKind kind)
{
    private readonly List<(string From, string To, double Load, int Layer)> edges = [];

    /// <summary>For each attribute of the nodes, its value for a label.</summary>
    public Dictionary<string, Func<string, string>> Attributes { get; } = [];

    /// <summary>The pairs that "forbid" rules out, of those that are not linked.</summary>
    public Func<string, string, bool> Forbids { get; set; } = (_, _) => false;

    /// <summary>The edges that "pin" holds.</summary>
    public Func<string, string, bool> Pins { get; set; } = (_, _) => false;

    /// <summary>The weight or count of a pair, or 1 if it is linked and there are none.</summary>
    public static double Load(GraphView graph, string from, string to) =>
        graph.Starter.Weighting is not null ? graph.Weight(graph.Node(from), graph.Node(to))
        : graph.HasEdge(graph.Node(from), graph.Node(to)) ? 1 : 0;

    public void Add(string from, string to, double load = 1, int layer = 0) => edges.Add((from, to, load, layer));

    /// <summary>Adds random edges among the nodes l0, l1, … and r0, r1, …, which a path connects.</summary>
    public void AddBulk(int side, int count, Random random, bool isAcyclic = true, int layers = 1)
    {
        string Name(int node) => $"{(node % 2 == 0 ? 'l' : 'r')}{node / 2}";
        var path = Enumerable.Range(1, (2 * side) - 1).Select(node => (A: node - 1, B: node));
        var drawn = Enumerable.Range(0, 8 * count).Select(_ => (A: random.Next(2 * side), B: random.Next(2 * side)))
            .Where(pair => pair.A != pair.B && (kind != GraphKind.Bipartite || (pair.A + pair.B) % 2 == 1));
        var pairs = path.Concat(drawn).Select(pair => kind switch
        {
            GraphKind.Bipartite => pair.A % 2 == 0 ? pair : (pair.B, pair.A),
            GraphKind.Directed when !isAcyclic => pair,
            _ => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B)),
        });
        foreach (var (from, to) in pairs.Distinct().Take(count))
            Add(Name(from), Name(to), load: 1 + random.Next(3), layer: random.Next(layers));
    }

    /// <param name="options">"weights", "counts", "stub", "free", "forbid", "pin", "script", and constraints.</param>
    public NullModel Model(params string[] options)
    {
        string table = "source,target,load,layer\n" + string.Concat(edges.Select(edge =>
            string.Create(CultureInfo.InvariantCulture, $"{edge.From},{edge.To},{edge.Load},L{edge.Layer}\n")));
        Graph graph = GraphFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(table)), new()
        {
            Kind = kind,
            Weights = options.Contains("weights") ? "load" : null,
            Counts = options.Contains("counts") ? "load" : null,
        });
        graph = Attributes.Aggregate(
            graph, (own, each) => own.WithNodeAttribute(each.Key, own.Labels.Select(each.Value)));
        var view = new GraphView(graph);
        var pairs =
            from source in Enumerable.Range(0, kind == GraphKind.Bipartite ? graph.LeftCount : graph.NodeCount)
            from target in Enumerable.Range(graph.LeftCount, graph.NodeCount - graph.LeftCount)
            where source != target
            select new Edge(source, target);
        IEnumerable<Edge> Listed(Func<string, string, bool> lists, bool linked) => pairs.Where(pair =>
            view.HasEdge(pair.Source, pair.Target) == linked
            && lists(view.Label(pair.Source), view.Label(pair.Target)));
        var kept = options.Except(["weights", "counts", "stub", "free", ""]).Select(name => name switch
        {
            "forbid" => Constraint.Forbid(Listed(Forbids, linked: false)),
            "pin" => Constraint.Pin(Listed(Pins, linked: true)),
            "script" => Constraint.From(name, own => own.HasEdge(own.Node("l0"), own.Node("r0"))
                || own.HasEdge(own.Node("l1"), own.Node("r1"))),
            _ => Constraint.Parse(name),
        });
        return NullModel.Of(graph, options.Contains("stub") ? Labelling.Stub : Labelling.Vertex)
            .Freeing(options.Contains("free") ? Free.All : Free.None).Keeping(kept);
    }
}
