using MathNet.Numerics;

namespace KSwitch.Tests;

/// <summary>
/// Graphs in which some hubs are linked in one of a list of ways, and have only leaves for their other neighbours. They
/// can be counted by a formula, and each is weighted by exp(<see cref="Slope"/> · triangles), or 3-cycles.
/// </summary>
internal sealed class HubGraphs
{
    public const double Slope = 2.4;

    private readonly int[] degrees;
    private readonly bool isDirected;

    /// <summary>With direction, there are this many leaves with an arc in, and then as many with one out.</summary>
    private readonly int leaves;

    private readonly Edge[][] choices;
    private readonly HashSet<UInt128> codes;

    /// <summary>The weight up to and with each choice.</summary>
    private readonly double[] upTo;

    /// <param name="degrees">With direction, a hub has as many arcs in as out.</param>
    /// <param name="kind">The kind of graph.</param>
    /// <param name="links">The ways to link the hubs.</param>
    private HubGraphs(int[] degrees, GraphKind kind, IEnumerable<Edge[]> links)
    {
        (this.degrees, isDirected, leaves) = (degrees, kind == GraphKind.Directed, 120 + (degrees.Sum() % 2));
        choices = [.. links.Where(edges => Spares(edges).All(spare => spare >= 0)).DistinctBy(Code)];
        double[] logs = Array.ConvertAll(choices, LogWeight);
        double total = 0, most = logs.Max();
        (upTo, codes) = ([.. logs.Select(log => total += Math.Exp(log - most))], [.. choices.Select(Code)]);
        Starter = TestGraphs.Parse(kind, TestGraphs.Spell(Draw(new(1))));
    }

    public Graph Starter { get; }

    public static HubGraphs TwoCliques() => new(
        [6, 5, 5, 4, 4, 4, 4, 3, 3, 3],
        GraphKind.Undirected,
        from one in Sets(10, 3, 5)
        from other in Sets(10, 3, 5)
        where !one.Intersect(other).Any()
        select (Edge[])[.. Clique(one), .. Clique(other)]);

    /// <summary>One clique of five or six, which lacks up to three edges.</summary>
    public static HubGraphs OneWithGaps() => new(
        [7, 6, 5, 5, 4, 4, 4, 3],
        GraphKind.Undirected,
        from nodes in Sets(8, 5, 6)
        let edges = Clique(nodes)
        from gaps in Sets(edges.Length, 0, 3)
        select edges.Where((_, place) => !gaps.Contains(place)).ToArray());

    /// <summary>Three groups of two or three, of which each points to the next.</summary>
    public static HubGraphs Groups() => new(
        [5, 4, 4, 3, 3, 3, 3, 2, 2],
        GraphKind.Directed,
        from first in Sets(9, 2, 3)
        from second in Sets(9, 2, 3).Where(nodes => nodes[0] > first[0] && !nodes.Intersect(first).Any())
        from third in Sets(9, 2, 3).Where(nodes => nodes[0] > first[0] && !nodes.Intersect([.. first, .. second]).Any())
        select (Edge[])[.. Arcs(first, second), .. Arcs(second, third), .. Arcs(third, first)]);

    /// <summary>The links that the hubs have, and the first one's; null if a graph is not one of these.</summary>
    public string? KindOf(Edge[] edges)
    {
        Edge[] inner = Array.FindAll(edges, edge => Math.Max(edge.Source, edge.Target) < degrees.Length);
        int[] links = [.. degrees.Zip(Spares(inner), (degree, spare) => degree - spare)];
        return codes.Contains(Code(inner)) ? $"{string.Join(' ', links.Order())}: {links[0]}" : null;
    }

    public Edge[] Draw(Random random)
    {
        int found = Array.BinarySearch(upTo, random.NextDouble() * upTo[^1]);
        Edge[] choice = choices[Math.Max(found, ~found)];
        int[] heads = [.. Enumerable.Range(degrees.Length, leaves)], tails = [.. heads.Select(leaf => leaf + leaves)];
        random.Shuffle(heads);
        random.Shuffle(tails);
        int[] stubs = [.. Spares(choice).SelectMany((spare, at) => Enumerable.Repeat(at % degrees.Length, spare))];
        int outward = isDirected ? stubs.Length / 2 : stubs.Length;
        return
        [
            .. choice,
            .. stubs[..outward].Zip(heads, (hub, leaf) => new Edge(hub, leaf)),
            .. isDirected
                ? tails.Zip([.. stubs[outward..], .. heads[outward..]], (leaf, head) => new Edge(leaf, head))
                : heads[outward..].Chunk(2).Select(pair => new Edge(pair[0], pair[1])),
        ];
    }

    private static int[][] Sets(int among, int fewest, int most) => [.. Enumerable.Range(0, 1 << among)
        .Where(set => int.PopCount(set) >= fewest && int.PopCount(set) <= most)
        .Select(set => Enumerable.Range(0, among).Where(item => (set >> item & 1) == 1).ToArray())];

    private static Edge[] Arcs(int[] tails, int[] heads) =>
        [.. from tail in tails from head in heads select new Edge(tail, head)];

    private static Edge[] Clique(int[] nodes) => Array.FindAll(Arcs(nodes, nodes), edge => edge.Target < edge.Source);

    private UInt128 Code(Edge[] inner) => inner.Select(edge => Edge.FromKey(edge.Key(!isDirected)))
        .Aggregate(UInt128.Zero, (code, arc) => code | (UInt128.One << ((arc.Source * degrees.Length) + arc.Target)));

    /// <summary>Each hub's; with direction, first those out and then those in.</summary>
    private IEnumerable<int> Spares(Edge[] inner)
    {
        IEnumerable<int> Left(Func<Edge, int, bool> takes) =>
            degrees.Select((degree, hub) => degree - inner.Count(edge => takes(edge, hub)));
        return isDirected
            ? Left((edge, hub) => edge.Source == hub).Concat(Left((edge, hub) => edge.Target == hub))
            : Left((edge, hub) => edge.Source == hub || edge.Target == hub);
    }

    /// <remarks>The hubs choose their leaves, and the other leaves pair up.</remarks>
    private double LogWeight(Edge[] inner)
    {
        int spare = Spares(inner).Sum(), pairs = isDirected ? leaves - (spare / 2) : (leaves - spare) / 2;
        int closed = inner.Sum(first => inner.Count(second => second.Source == first.Target
            && inner.Contains(isDirected ? new Edge(second.Target, first.Source) : new(first.Source, second.Target))));
        return (Slope * closed / (isDirected ? 3 : 1)) - Spares(inner).Append(pairs).Sum(SpecialFunctions.FactorialLn)
            - (isDirected ? 0 : pairs * Math.Log(2));
    }
}
