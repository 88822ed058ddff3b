using MathNet.Numerics;

namespace KSwitch.Tests;

/// <summary>
/// Graphs in which some hubs are linked in one of a list of ways, and have only leaves for their other neighbours. They
/// can be counted by a formula, and each is weighted by exp(<see cref="Slope"/> · triangles).
/// </summary>
internal sealed class HubGraphs
{
    public const double Slope = 2.4;

    private readonly int[] degrees;
    private readonly int leaves;
    private readonly Edge[][] choices;
    private readonly HashSet<long> codes;

    /// <summary>The weight up to and with each choice.</summary>
    private readonly double[] upTo;

    private HubGraphs(int[] degrees, IEnumerable<Edge[]> links)
    {
        (this.degrees, leaves) = (degrees, 120 + (degrees.Sum() % 2));
        choices = [.. links.Where(edges => Spares(edges).All(spare => spare >= 0)).DistinctBy(Code)];
        double total = 0;
        (upTo, codes) = ([.. choices.Select(choice => total += Weight(choice))], [.. choices.Select(Code)]);
        Starter = TestGraphs.Parse(GraphKind.Undirected, TestGraphs.Spell(Draw(new(1))));
    }

    public Graph Starter { get; }

    public static HubGraphs TwoCliques() => new(
        [6, 5, 5, 4, 4, 4, 4, 3, 3, 3],
        from one in Sets(10, 3, 5)
        from other in Sets(10, 3, 5)
        where !one.Intersect(other).Any()
        select (Edge[])[.. Clique(one), .. Clique(other)]);

    /// <summary>One clique of five or six, which lacks up to three edges.</summary>
    public static HubGraphs OneWithGaps() => new(
        [7, 6, 5, 5, 4, 4, 4, 3],
        from nodes in Sets(8, 5, 6)
        let edges = Clique(nodes)
        from gaps in Sets(edges.Length, 0, 3)
        select edges.Where((_, place) => !gaps.Contains(place)).ToArray());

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
        int[] order = [.. Enumerable.Range(degrees.Length, leaves)];
        random.Shuffle(order);
        int[] stubs = [.. Spares(choice).SelectMany((spare, hub) => Enumerable.Repeat(hub, spare))];
        return
        [
            .. choice,
            .. stubs.Zip(order, (hub, leaf) => new Edge(hub, leaf)),
            .. order[stubs.Length..].Chunk(2).Select(pair => new Edge(pair[0], pair[1])),
        ];
    }

    private static int[][] Sets(int among, int fewest, int most) => [.. Enumerable.Range(0, 1 << among)
        .Where(set => int.PopCount(set) >= fewest && int.PopCount(set) <= most)
        .Select(set => Enumerable.Range(0, among).Where(item => (set >> item & 1) == 1).ToArray())];

    private static Edge[] Clique(int[] nodes) =>
        [.. from one in nodes from other in nodes where other < one select new Edge(one, other)];

    private static long Code(Edge[] inner) => inner.Sum(edge =>
        1L << ((Math.Max(edge.Source, edge.Target) * (Math.Max(edge.Source, edge.Target) - 1) / 2)
            + Math.Min(edge.Source, edge.Target)));

    private IEnumerable<int> Spares(Edge[] inner) =>
        degrees.Select((degree, hub) => degree - inner.Count(edge => edge.Source == hub || edge.Target == hub));

    /// <remarks>The hubs choose their leaves, and the other leaves pair up.</remarks>
    private double Weight(Edge[] inner)
    {
        int pairs = (leaves - Spares(inner).Sum()) / 2;
        int triangles = inner.Sum(first => inner.Count(second =>
            second.Source == first.Target && inner.Contains(new Edge(first.Source, second.Target))));
        return Math.Exp((Slope * triangles) - Spares(inner).Append(pairs).Sum(SpecialFunctions.FactorialLn))
            / Math.Pow(2, pairs);
    }
}
