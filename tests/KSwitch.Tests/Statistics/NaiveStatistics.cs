using System.Globalization;

namespace KSwitch.Tests;

/// <summary>Each observable straight from its definition, by listing tuples of nodes in an adjacency matrix.</summary>
internal sealed class NaiveStatistics
{
    /// <summary>Each motif's links among the nodes a to d.</summary>
    private static readonly Dictionary<string, string> Motifs = new()
    {
        ["triangles"] = "ab bc ca",
        ["wedges"] = "ab bc",
        ["paths4"] = "ab bc cd",
        ["stars4"] = "ab ac ad",
        ["cycles4"] = "ab bc cd da",
        ["paws"] = "ab bc ca ad",
        ["diamonds"] = "ab bc cd da ac",
        ["cliques4"] = "ab ac ad bc bd cd",
        ["cycles3"] = "ab bc ca",
        ["transitive-triples"] = "ab bc ac",
        ["mutual-pairs"] = "ab ba",
        ["mutual-triangles"] = "ab ba bc cb ac ca",
        ["bifans"] = "ac ad bc bd",
        ["003"] = "",
        ["012"] = "ca",
        ["102"] = "ac ca",
        ["021D"] = "ab ac",
        ["021U"] = "ba ca",
        ["021C"] = "ba ac",
        ["111D"] = "ac ca ba",
        ["111U"] = "ac ca ab",
        ["030T"] = "ab ac cb",
        ["030C"] = "ac cb ba",
        ["201"] = "ab ba ac ca",
        ["120D"] = "ab ac bc cb",
        ["120U"] = "ba ca bc cb",
        ["120C"] = "ba ac bc cb",
        ["210"] = "ab ba ac ca bc",
        ["300"] = "ab ba bc cb ac ca",
    };

    private readonly Graph starter;
    private readonly Edge[] edges;
    private readonly bool directed;
    private readonly bool[,] arc;
    private readonly int[] nodes;

    public NaiveStatistics(Graph starter, Edge[] edges)
    {
        (this.starter, this.edges, directed) = (starter, edges, starter.Kind == GraphKind.Directed);
        nodes = [.. Enumerable.Range(0, starter.NodeCount)];
        arc = new bool[nodes.Length, nodes.Length];
        foreach (var (source, target) in Arcs)
            arc[source, target] = source != target;
    }

    private Edge[] Arcs => directed ? edges : [.. edges, .. edges.Select(edge => edge.Reversed)];

    private int[] Left => nodes[..starter.LeftCount];

    private Dictionary<int, int> Tetrads => field ??= (
        from a in nodes
        from b in nodes[..a]
        from c in nodes[..b]
        from d in nodes[..c]
        select Orders([a, b, c, d])
            .Min(order => Enumerable.Range(0, 16).Sum(bit => arc[order[bit / 4], order[bit % 4]] ? 1 << bit : 0)))
        .CountBy(number => number).ToDictionary();

    public double Value(string name) => name.Split(':') switch
    {
        ["triads", var type] => Copies(Motifs[type], 3, induced: true),
        ["triangle-colors", var cycle] => ColoredCycles(cycle.Split('-')),
        ["tetrads", var number] => Tetrads.GetValueOrDefault(int.Parse(number, CultureInfo.InvariantCulture)),
        ["reciprocity"] => Mean(from a in nodes from b in nodes where arc[a, b] select arc[b, a] ? 1.0 : 0),
        ["directed-clustering"] => nodes.Average(DirectedClustering),
        ["efficiency"] => AllDistances().Sum(distance => 1 / distance) / nodes.Length / (nodes.Length - 1),
        ["barber-modularity", _] => WithinColors() - (edges.Sum(
            edge => edges.Count(other => other.Target % 3 == edge.Source % 3)) / Math.Pow(edges.Length, 2)),
        ["rich-club", var k] => RichClub(int.Parse(k, CultureInfo.InvariantCulture)),
        ["modularity", _] => WithinColors() - WithinByChance(),
        ["assortativity", _] => (WithinColors() - WithinByChance()) / (1 - WithinByChance()),
        ["assortativity"] => Correlation(
            e => Arcs.Count(other => other.Source == e.Source), e => Arcs.Count(other => other.Target == e.Target)),
        ["correlation", _] => Correlation(e => e.Source, e => e.Target),
        ["c-score"] => CScore(Left),
        ["c-score", "right"] => CScore(nodes[starter.LeftCount..]),
        ["nodf"] => Mean(Pairs(Left).Concat(Pairs(nodes[starter.LeftCount..])).Select(p => Nested(p.A, p.B))),
        ["components"] => Math.Round(ComponentSizes().Sum(size => 1.0 / size)),
        ["largest-component"] => ComponentSizes().Max(),
        ["transitivity"] => nodes.Sum(LinkedNeighborPairs) / (double)nodes.Sum(v => Pairs(Near(v)).Count()),
        ["clustering"] => nodes.Average(v => LinkedNeighborPairs(v) / Math.Max(1.0, Pairs(Near(v)).Count())),
        ["mean-distance"] => Mean(AllDistances()),
        ["diameter"] => AllDistances().DefaultIfEmpty().Max(),
        ["max-core"] => Enumerable.Range(1, 2 * nodes.Length).TakeWhile(HasCore).Count(),
        ["overlap"] => Overlap(),
        ["loops"] => edges.Count(edge => edge.IsLoop),
        ["multi-edges"] => edges.Length - edges.DistinctBy(Key).Count(),
        _ => Motif(name),
    };

    private static double Mean(IEnumerable<double> values) => values.DefaultIfEmpty(double.NaN).Average();

    private static IEnumerable<(int A, int B)> Pairs(int[] of) => from a in of from b in of where a < b select (a, b);

    /// <summary>One-to-one maps of the pattern's nodes into the host's that keep its arcs.</summary>
    private static long Embeddings(bool[,] pattern, bool[,] host, bool induced, int[] image, int placed = 0)
    {
        if (placed == image.Length)
            return 1;
        long found = 0;
        for (int node = 0; node < host.GetLength(0); node++)
        {
            bool fits = true;
            for (int i = 0; i < placed && fits; i++)
            {
                fits = image[i] != node && Fits(pattern[i, placed], host[image[i], node])
                    && Fits(pattern[placed, i], host[node, image[i]]);
            }

            image[placed] = node;
            found += fits ? Embeddings(pattern, host, induced, image, placed + 1) : 0;
        }

        return found;

        bool Fits(bool wanted, bool there) => wanted == there || (there && !induced);
    }

    private static IEnumerable<int[]> Orders(int[] of) => of is [_] ? [of]
        : of.SelectMany(first => Orders([.. of.Except([first])]).Select(rest => (int[])[first, .. rest]));

    private double DirectedClustering(int node)
    {
        double Both(int a, int b) => (arc[a, b] ? 1 : 0) + (arc[b, a] ? 1 : 0);
        double closed = nodes.Sum(a => nodes.Sum(b => Both(node, a) * Both(a, b) * Both(b, node)));
        return closed == 0
            ? 0
            : closed / nodes.Sum(a => nodes.Sum(b => a == b ? 0 : 2 * Both(node, a) * Both(node, b)));
    }

    private long Motif(string name)
    {
        string plain = name.Replace("induced-", "", StringComparison.Ordinal);
        return Copies(Motifs[plain], Motifs[plain].Max() - 'a' + 1, induced: plain != name);
    }

    private long Copies(string links, int size, bool induced)
    {
        bool[,] pattern = new bool[size, size];
        foreach (string link in links.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            pattern[link[0] - 'a', link[1] - 'a'] = true;
            pattern[link[1] - 'a', link[0] - 'a'] |= !directed;
        }

        return Embeddings(pattern, arc, induced, new int[size]) / Embeddings(pattern, pattern, true, new int[size]);
    }

    private ulong Key(Edge edge) => edge.Key(!directed);

    private string? Color(int node) => starter.NodeAttributes["color"][node];

    private bool Linked(int a, int b) => arc[a, b] || arc[b, a];

    private int[] Near(int node) => [.. nodes.Where(other => Linked(node, other))];

    private int Only(int a, int b) => Near(a).Except(Near(b)).Count();

    private int LinkedNeighborPairs(int node) => Pairs(Near(node)).Count(pair => Linked(pair.A, pair.B));

    private double Nested(int a, int b) => Near(a).Length == Near(b).Length
        ? 0
        : 100.0 * Near(a).Intersect(Near(b)).Count() / Math.Max(1, Math.Min(Near(a).Length, Near(b).Length));

    private int ColoredCycles(string[] colors) =>
        (from a in nodes
         from b in nodes
         from c in nodes
         where arc[a, b] && arc[b, c] && arc[c, a]
             && (Color(a), Color(b), Color(c)) == (colors[0], colors[1], colors[2])
         select a).Count() / (colors.Distinct().Count() == 1 ? 3 : 1);

    private double RichClub(int k)
    {
        int[] club = [.. nodes.Where(v => edges.Count(e => e.Source == v) + edges.Count(e => e.Target == v) > k)];
        return Mean(Pairs(club)
            .Where(pair => starter.Kind != GraphKind.Bipartite || Left.Contains(pair.A) != Left.Contains(pair.B))
            .Select(pair => (arc[pair.A, pair.B] ? 0.5 : 0) + (arc[pair.B, pair.A] ? 0.5 : 0)));
    }

    private double WithinColors() => Mean(Arcs.Select(e => Color(e.Source) == Color(e.Target) ? 1.0 : 0));

    private double WithinByChance() =>
        Mean(from a in Arcs from b in Arcs select Color(a.Source) == Color(b.Target) ? 1.0 : 0);

    private double CScore(int[] side) => Mean(Pairs(side).Select(p => (double)Only(p.A, p.B) * Only(p.B, p.A)));

    private double Correlation(Func<Edge, double> ofSource, Func<Edge, double> ofTarget)
    {
        double[] x = [.. Arcs.Select(ofSource)], y = [.. Arcs.Select(ofTarget)];
        return Covariance(x, y) / Math.Sqrt(Covariance(x, x) * Covariance(y, y));

        static double Covariance(double[] a, double[] b) =>
            (a.Length * a.Zip(b, (p, q) => p * q).Sum()) - (a.Sum() * b.Sum());
    }

    private Dictionary<int, int> DistancesFrom(int source, Func<int, int, bool> leads)
    {
        var distances = new Dictionary<int, int> { [source] = 0 };
        for (var queue = new Queue<int>([source]); queue.TryDequeue(out int node);)
        {
            foreach (int next in nodes.Where(next => leads(node, next) && distances.TryAdd(next, distances[node] + 1)))
                queue.Enqueue(next);
        }

        return distances;
    }

    private IEnumerable<int> ComponentSizes() => nodes.Select(node => DistancesFrom(node, Linked).Count);

    private IEnumerable<double> AllDistances() =>
        from node in nodes
        from steps in DistancesFrom(node, (a, b) => arc[a, b]).Values
        where steps > 0
        select (double)steps;

    private bool HasCore(int k)
    {
        var core = nodes.ToHashSet();
        while (core.FirstOrDefault(v => core.Count(w => arc[v, w]) + core.Count(w => directed && arc[w, v]) < k, -1)
            is var weak and >= 0)
        {
            core.Remove(weak);
        }

        return core.Count > 0;
    }

    private double Overlap()
    {
        var original = starter.Edges.ToLookup(Key);
        return edges.CountBy(Key).Sum(pair => Math.Min(pair.Value, original[pair.Key].Count())) / (double)edges.Length;
    }
}
