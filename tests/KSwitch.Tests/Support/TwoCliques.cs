using MathNet.Numerics;

namespace KSwitch.Tests;

/// <summary>
/// The graphs in which some hubs form two separate cliques, and have only leaves for their other neighbours. They can
/// be counted by a formula, and each is weighted by exp(<see cref="Slope"/> · triangles).
/// </summary>
internal sealed class TwoCliques
{
    public const double Slope = 2.4;

    private const int Leaves = 121;

    private static readonly int[] Degrees = [6, 5, 5, 4, 4, 4, 4, 3, 3, 3];

    /// <summary>For each hub, 0 or the clique that it is in; and the weight up to and with each such choice.</summary>
    private readonly int[][] choices;
    private readonly double[] upTo;

    public TwoCliques()
    {
        int[] Digits(int code) => [.. Degrees.Select((_, hub) => code / (int)Math.Pow(3, hub) % 3)];
        choices = [.. Enumerable.Range(0, (int)Math.Pow(3, Degrees.Length)).Select(Digits).Where(choice =>
            choice.Count(1) >= 3 && choice.Count(2) >= 3 && Spares(choice).All(spare => spare >= 0))];
        double total = 0;
        upTo = [.. choices.Select(choice => total += Weight(choice))];
        Starter = TestGraphs.Parse(GraphKind.Undirected, TestGraphs.Spell(Draw(new(1))));
    }

    public Graph Starter { get; }

    /// <summary>The sizes of the cliques, and that of the first hub's; null if a graph is not one of these.</summary>
    public static string? KindOf(Edge[] edges)
    {
        Edge[] inner = Array.FindAll(edges, edge => Math.Max(edge.Source, edge.Target) < Degrees.Length);
        int[] Around(int hub) => [.. inner.Where(edge => edge.Source == hub || edge.Target == hub)
            .SelectMany(edge => new[] { edge.Source, edge.Target }).Distinct().Order()];
        int[][] cliques = [.. Degrees.Select((_, hub) => Around(hub)).Where(nodes => nodes is not [])
            .DistinctBy(nodes => string.Join(' ', nodes))];
        return cliques is [{ Length: >= 3 }, { Length: >= 3 }]
            ? $"{string.Join(' ', cliques.Select(nodes => nodes.Length).Order())}: {Around(0).Length}"
            : null;
    }

    public Edge[] Draw(Random random)
    {
        int found = Array.BinarySearch(upTo, random.NextDouble() * upTo[^1]);
        int[] choice = choices[Math.Max(found, ~found)], leaves = [.. Enumerable.Range(Degrees.Length, Leaves)];
        random.Shuffle(leaves);
        int[] stubs = [.. Spares(choice).SelectMany((spare, hub) => Enumerable.Repeat(hub, spare))];
        return
        [
            .. from one in Enumerable.Range(0, choice.Length)
               from other in Enumerable.Range(0, one)
               where choice[one] != 0 && choice[one] == choice[other]
               select new Edge(one, other),
            .. stubs.Zip(leaves, (hub, leaf) => new Edge(hub, leaf)),
            .. leaves[stubs.Length..].Chunk(2).Select(pair => new Edge(pair[0], pair[1])),
        ];
    }

    private static IEnumerable<int> Spares(int[] choice) =>
        Degrees.Zip(choice, (degree, clique) => degree - (clique == 0 ? 0 : choice.Count(clique) - 1));

    /// <remarks>The hubs choose their leaves, and the other leaves pair up.</remarks>
    private static double Weight(int[] choice)
    {
        int pairs = (Leaves - Spares(choice).Sum()) / 2;
        double triangles = Enumerable.Range(1, 2).Sum(clique => SpecialFunctions.Binomial(choice.Count(clique), 3));
        return Math.Exp((Slope * triangles) - Spares(choice).Append(pairs).Sum(SpecialFunctions.FactorialLn))
            / Math.Pow(2, pairs);
    }
}
