using System.Globalization;

namespace KSwitch.Tests;

/// <summary>The weighted statistics by their definitions, on the matrix of a graph without loops.</summary>
internal sealed class NaiveWeighted
{
    private readonly Graph graph;
    private readonly double[,] w;
    private readonly int[] nodes;
    private readonly (int A, int B)[] links;

    public NaiveWeighted(Graph graph)
    {
        (this.graph, w) = (graph, new double[graph.NodeCount, graph.NodeCount]);
        foreach (var ((a, b), weight) in graph.Edges.Zip(graph.Weights!))
            (w[a, b], w[b, a]) = (weight, graph.Kind == GraphKind.Directed ? w[b, a] : weight);
        nodes = [.. Enumerable.Range(0, graph.NodeCount)];
        links = [.. from a in nodes from b in nodes where w[a, b] != 0 select (a, b)];
    }

    private double Total => links.Sum(link => w[link.A, link.B]);

    private int[][] Sides => [nodes[..graph.LeftCount], nodes[graph.LeftCount..]];

    public double Value(string name) => name.Split(':') switch
    {
        ["weighted-clustering"] => nodes.Average(Clustering),
        ["balanced-triangles"] =>
            links.Sum(link => nodes.Count(c => w[link.A, link.B] * w[link.B, c] * w[c, link.A] > 0)) / 6,
        ["weighted-nodf"] => 200 * Sides.Sum(side => side.Sum(a => side.Sum(b => Nested(a, b))))
            / Sides.Sum(side => side.Length * (side.Length - 1)),
        ["h2-continuous"] => Sides.Select(side => Entropy(side.Select(Out))).ToArray() is var sides
            ? (sides.Sum() - Value("entropy")) / sides.Min()
            : 0,
        ["entropy"] => Entropy(graph.Weights!),
        ["chi-square"] => graph.Kind == GraphKind.Bipartite
            ? ChiSquare(Sides[0], Sides[1], Total / 2)
            : ChiSquare(nodes, nodes, Total),
        ["fill"] => graph.EdgeCount,
        ["strength-assortativity"] => MathNet.Numerics.Statistics.Correlation.Pearson(
            links.Select(link => Out(link.A)), links.Select(link => In(link.B))),
        ["weighted-modularity", _] => Within() - Chance(),
        ["weighted-assortativity", _] => (Within() - Chance()) / (1 - Chance()),
        ["weighted-distance"] => Distances().Where(double.IsFinite).Average(),
        ["weighted-efficiency"] => Distances().Average(distance => 1 / distance),
        ["weighted-rich-club", var k] => RichClub(int.Parse(k, CultureInfo.InvariantCulture)),
        _ => throw new ArgumentException(name),
    };

    private static double Entropy(IEnumerable<double> cells) =>
        -cells.Where(cell => cell > 0).Select(cell => cell / cells.Sum()).Sum(share => share * Math.Log(share));

    private double Out(int node) => nodes.Sum(other => w[node, other]);

    private double In(int node) => nodes.Sum(other => w[other, node]);

    private int Degree(int node) => graph.Edges.Count(edge => edge.Source == node || edge.Target == node);

    private double Clustering(int node)
    {
        double Root(int a, int b) => Math.Cbrt(w[a, b]) + Math.Cbrt(w[b, a]);
        int arcs = links.Count(link => link.A == node || link.B == node);
        int mutual = nodes.Count(other => w[node, other] * w[other, node] != 0);
        double sum = nodes.Sum(a => nodes.Sum(b => Root(node, a) * Root(a, b) * Root(b, node)));
        return sum == 0 ? 0 : sum / graph.Weights!.Max() / (2 * ((arcs * (arcs - 1)) - (2 * mutual)));
    }

    private double Nested(int large, int small) => Degree(large) > Degree(small) && Degree(small) > 0
        ? (double)nodes.Count(other => w[small, other] > 0 && w[large, other] > w[small, other]) / Degree(small)
        : 0;

    private double ChiSquare(int[] rows, int[] columns, double total) => (
        from row in rows
        from column in columns
        let expected = Out(row) * In(column) / total
        where expected > 0
        select Math.Pow(w[row, column] - expected, 2) / expected).Sum();

    private double Within() => links.Where(link => link.A % 3 == link.B % 3).Sum(link => w[link.A, link.B]) / Total;

    private double Chance() =>
        nodes.GroupBy(node => node % 3).Sum(same => same.Sum(Out) * same.Sum(In)) / Total / Total;

    private IEnumerable<double> Distances() => nodes.SelectMany(source =>
    {
        double[] distances = [.. nodes.Select(node => node == source ? 0 : double.PositiveInfinity)];
        foreach (var (a, b) in nodes.SelectMany(_ => links))
            distances[b] = Math.Min(distances[b], distances[a] + (1 / w[a, b]));
        return distances.Where((_, node) => node != source);
    });

    private double RichClub(int k)
    {
        double[] club = [.. graph.Weights!.Where((_, slot) =>
            Math.Min(Degree(graph.Edges[slot].Source), Degree(graph.Edges[slot].Target)) > k)];
        return club.Sum() / graph.Weights!.OrderDescending().Take(club.Length).Sum();
    }
}
