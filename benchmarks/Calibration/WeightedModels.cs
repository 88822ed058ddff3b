using System.Globalization;
using static KSwitch.GraphKind;

namespace KSwitch.Benchmarks;

/// <summary>Small models with weights, counts, layers and strata, by name.</summary>
internal static class WeightedModels
{
    private const string Table = "0A4 0C1 1A1 1B3 1D1 2B1 2C2 2D2", Small = "0A3 0B1 1B2 1C1 2A1 2C2";
    private const string House = "019 027 128 233 341 145", Arcs = "013 122 201 031 322 231";

    /// <summary>
    /// An edge is two ends, a weight and perhaps a layer. "!" forbids a pair, and "=" pins one. A node's "side" is
    /// whether its label is odd.
    /// </summary>
    private static readonly Dictionary<string, (GraphKind Kind, string Edges, string Options)> All = new()
    {
        ["counts"] = (Bipartite, Small, "counts"),
        ["counts, stub"] = (Bipartite, Small, "counts stub"),
        ["large counts, stub"] = (Bipartite, "0A40 0B31 1A25 1B52", "counts stub"),
        ["fill"] = (Bipartite, Table, "counts fill"),
        ["fill, stub"] = (Bipartite, Table, "counts fill stub"),
        ["partners"] = (Bipartite, Table, "counts degrees"),
        ["partners, stub"] = (Bipartite, Table, "counts degrees stub"),
        ["partners that no subtable moves"] = (Bipartite, "0A1 0B4 1B2 1C5 2C3 2A6", "counts degrees"),
        ["counts round a ring"] = (Bipartite, "0A3 0B2 1B4 1C2 2C3 2D2 3D4 3A2", "counts links"),
        ["counts on links, stub"] = (Bipartite, "0A9 0B1 0C2 1A1 1B4 1C2 2A2 2B1", "counts links stub"),
        ["counts with holes"] = (Bipartite, Small, "counts !0C !1A !2B"),
        ["counts with a pin, stub"] = (Bipartite, Small, "counts stub =0B !1A"),
        ["counts by strata, stub"] = (Bipartite, "0A2 0B1 0C1 2A1 2C2 2D2 1A1 3C1", "counts stub degrees-by:side"),
        ["partners by strata"] = (Bipartite, "0A2 0C1 2A1 2C3 0B1 2D1 1A1 3C1", "counts degrees degrees-by:side"),
        ["counts, connected"] = (Bipartite, "0A2 0B1 1B1 1C1 2C1", "counts connected"),
        ["counts, mixing"] = (Bipartite, Small, "counts mixing:side"),
        ["directed counts"] = (Directed, "013 122 203 021", "counts"),
        ["directed counts, loops, stub"] = (Directed, "002 011 122 201", "counts loops stub"),
        ["directed partners, stub"] = (Directed, "013 122 202 032 322 232 131 301", "counts degrees stub"),
        ["directed counts, acyclic"] = (Directed, "012 021 121 132 231 341", "counts acyclic"),
        ["counts, mutual pairs, stub"] = (Directed, "012 101 121 021 231 301", "counts stub mutual-pairs"),
        ["undirected counts, triangles"] = (Undirected, "012 121 022 231 342 141", "counts triangles"),
        ["undirected counts"] = (Undirected, "012 121 022 231 342 141", "counts"),
        ["undirected counts, loops"] = (Undirected, "001 012 121 232", "counts loops"),
        ["undirected counts, loops, stub"] = (Undirected, "001 012 121 232", "counts loops stub"),
        ["undirected fill, loops, stub"] = (Undirected, "001 012 121 232 031", "counts loops stub fill"),
        ["undirected partners"] = (Undirected, "012 123 022 231 342 142", "counts degrees"),
        ["undirected partners, triangles"] = (Undirected, "012 121 021 231 342 451 351", "counts degrees triangles"),
        ["weights"] = (Undirected, "011 122 233 341", "weights"),
        ["weights on links"] = (Undirected, "011 122 233 341", "weights links"),
        ["weights of a complete graph"] = (Undirected, "011 022 123", "weights"),
        ["weights, triangles"] = (Undirected, "011 121 021 342 451 351", "weights triangles"),
        ["strengths"] = (Undirected, House, "weights strengths~40%"),
        ["strengths, exactly"] = (Bipartite, "0A1 0B4 1B2 1C3 2C1 2D4 3D2 3A3", "weights strengths"),
        ["strengths on links"] = (Undirected, House, "weights links strengths~60%"),
        ["strengths of a complete graph"] = (Undirected, "011 022 033 124 135 236", "weights strengths~35%"),
        ["strengths, loops"] = (Undirected, "003 012 124 231 133", "weights loops strengths~50%"),
        ["strengths, connected"] = (Undirected, "012 123 232 341 452", "weights strengths~50% connected"),
        ["strengths, triangles"] = (Undirected, House, "weights strengths~40% triangles"),
        ["strengths, pinned"] = (Undirected, House, "weights strengths~40% =01 !04"),
        ["directed strengths"] = (Directed, Arcs, "weights strengths~50%"),
        ["in-strengths"] = (Directed, Arcs, "weights in-strengths~20%"),
        ["out-strengths, acyclic"] = (Directed, "012 021 121 132 231 341", "weights out-strengths~34% acyclic"),
        ["signs"] = (Undirected, "011a 021a 121b 231a 341b 141a 031b", "degrees-by:layer"),
        ["signs of a complete graph"] =
            (Undirected, "011a 021a 031b 041b 121b 131a 141b 231b 241a 341a", "degrees-by:layer"),
        ["three layers, directed"] = (Directed, "011a 121a 201a 031b 321b 231c 131c", "degrees-by:layer"),
        ["a Latin rectangle"] =
            (Bipartite, "0A1a 0B1b 0C1c 1B1a 1C1b 1D1c 2C1a 2D1b 2A1c", "degrees-by:layer"),
        ["a directed Latin square"] =
            (Directed, "011a 121a 231a 301a 021b 131b 201b 311b 031c 101c 211c 321c", "degrees-by:layer"),
        ["layers with a pin"] = (Undirected, "011a 231a 451a 121b 341b 051b 031c 141c", "degrees-by:layer =01 !24"),
        ["weights round a ring"] = (Bipartite, "0A1 0B4 1B1 1C4 2C1 2A4 0C2 3A2", "weights links strengths~30%"),
        ["layers that overlap"] = (Undirected, "011a 231a 121a 011b 231b", "multi-edges degrees-by:layer"),
        ["weights within layers"] = (Bipartite, "0A1a 1B2a 0B1b 2C2b 1C2b", "weights degrees-by:layer"),
        ["layers and strengths"] =
            (Undirected, "013a 022a 122b 232a 343b 141a 032b", "weights degrees-by:layer strengths~35%"),
        ["balanced triangles"] = (Undirected, "011 02-1 121 231 13-1 341", "weights balanced-triangles"),
        ["strata"] = (Undirected, "011 231 451 021 461 131 571 671", "degrees-by:side"),
        ["directed strata"] = (Directed, "021 241 401 011 231 451 131 531", "degrees-by:side"),
        ["strata and joint degrees"] =
            (Bipartite, "0A1 0C1 2A1 4E1 4G1 6C1 1B1 3D1 0B1 2D1", "degrees-by:side joint-degrees"),
    };

    public static IEnumerable<string> Names => All.Keys;

    public static NullModel Named(string name) => Of(All[name].Kind, All[name].Edges, All[name].Options);

    public static NullModel Of(GraphKind kind, string edges, string options)
    {
        string[] words = options.Split(' ');
        var rows = edges.Split(' ')
            .Select(edge => $"{edge[0]},{edge[1]},{edge[2..].TrimEnd('a', 'b', 'c')},{edge[^1]}\n");
        Graph graph = GraphFile.Read(
            new MemoryStream(System.Text.Encoding.UTF8.GetBytes("source,target,weight,layer\n" + string.Concat(rows))),
            new()
            {
                Kind = kind,
                Weights = words.Contains("weights") ? "weight" : null,
                Counts = words.Contains("counts") ? "weight" : null,
                Allow = (words.Contains("loops") ? Allow.Loops : 0)
                    | (words.Contains("multi-edges") ? Allow.MultiEdges : 0),
            });
        graph = graph.WithNodeAttribute(
            "side", graph.Labels.Select(label => (label[0] % 2).ToString(CultureInfo.InvariantCulture)));
        Edge[] Pair(string word) =>
            [new(graph.Labels.ToList().IndexOf(word[1..2]), graph.Labels.ToList().IndexOf(word[2..]))];
        var kept = words.Except(["weights", "counts", "loops", "multi-edges", "stub"]).Select(word => word[0] switch
        {
            '!' => Constraint.Forbid(Pair(word)),
            '=' => Constraint.Pin(Pair(word)),
            _ => Constraint.Parse(word),
        });
        return NullModel.Of(graph, words.Contains("stub") ? Labelling.Stub : Labelling.Vertex).Keeping(kept);
    }
}
