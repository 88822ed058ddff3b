using KSwitch.Statistics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace KSwitch.Tests;

/// <summary>Every graph of a small model, found by trying each pair of nodes in turn. No edges are switched.</summary>
internal sealed class BruteForce
{
    /// <summary>A correct sampler fails one comparison with this chance.</summary>
    public const double FalseAlarm = 1e-6;

    private readonly Graph starter;

    /// <summary>The graphs, and the weight up to and with each.</summary>
    private readonly Edge[][] listed;
    private readonly double[] upTo;

    public BruteForce(NullModel model)
    {
        starter = model.Starter;
        var (tails, heads) = starter.Degrees();
        Edge[] pairs = [.. from a in Enumerable.Range(0, starter.NodeCount)
                           from b in Enumerable.Range(0, starter.NodeCount)
                           where (a <= b || !starter.IsUndirected) && (a != b || model.Allows.HasFlag(Allow.Loops))
                           select new Edge(a, b)];
        var chosen = new Stack<Edge>();
        void Choose(int next)
        {
            if (chosen.Count == starter.EdgeCount)
            {
                Edge[] edges = [.. chosen];
                if (model.Rules.All(rule => rule.Holds(new GraphView(starter, edges))))
                    Graphs.Add(NameOf(edges), (edges, model.Labelling == Labelling.Stub ? StubWeight(edges) : 1));
                return;
            }

            int firstWanting = Array.FindIndex(tails, room => room > 0);
            for (int i = next; i < pairs.Length && pairs[i].Source <= firstWanting; i++)
            {
                var (a, b) = pairs[i];
                tails[a]--;
                heads[b]--;
                chosen.Push(pairs[i]);
                if (tails[a] >= 0 && heads[b] >= 0)
                    Choose(model.Allows.HasFlag(Allow.MultiEdges) ? i : i + 1);
                chosen.Pop();
                tails[a]++;
                heads[b]++;
            }
        }

        Choose(0);
        double total = 0;
        listed = [.. Graphs.Values.Select(graph => graph.Edges)];
        upTo = [.. Graphs.Values.Select(graph => total += graph.Weight)];
    }

    public Dictionary<string, (Edge[] Edges, double Weight)> Graphs { get; } = [];

    /// <summary>A character for each linked pair, in order.</summary>
    public string NameOf(IEnumerable<Edge> edges)
    {
        static char Letter(Edge pair) => checked((char)((pair.Source << 8) + (byte)pair.Target));
        Span<char> pairs = [.. edges.Select(edge => Letter(Edge.FromKey(edge.Key(starter.IsUndirected))))];
        pairs.Sort();
        return new(pairs);
    }

    /// <summary>The graphs that k-switches reach: two are a switch apart when they differ in at most k edges.</summary>
    public HashSet<string> Reachable(int k)
    {
        var copies = Graphs.ToDictionary(graph => graph.Key, graph => Keys(graph.Value.Edges)
            .GroupBy(key => key).SelectMany(same => same.Select((key, copy) => (key, copy))).ToHashSet());
        List<string> found = [NameOf(starter.Edges)];
        for (int next = 0; next < found.Count; next++)
        {
            var from = copies[found[next]];
            bool IsNear(string name) => copies[name].Count(edge => !from.Contains(edge)) <= k;
            found.AddRange([.. copies.Keys.Except(found).Where(IsNear)]);
        }

        return [.. found];
    }

    /// <summary>Draws exactly from the model.</summary>
    public Edge[] Draw(Random random)
    {
        int found = Array.BinarySearch(upTo, random.NextDouble() * upTo[^1]);
        return listed[Math.Max(found, ~found)];
    }

    /// <summary>The chi-square p-value of independent draws; 0 if one is not among the graphs expected.</summary>
    public double Fit(IEnumerable<string> draws, IEnumerable<string>? among = null)
    {
        var seen = draws.CountBy(name => name).ToDictionary();
        string[] names = [.. among ?? Graphs.Keys];
        double scale = seen.Values.Sum() / names.Sum(name => Graphs[name].Weight);
        double Expected(string name) => scale * Graphs[name].Weight;
        double chiSquare =
            names.Sum(name => Math.Pow(seen.GetValueOrDefault(name) - Expected(name), 2) / Expected(name));
        if (seen.Keys.Except(names).Any())
            return 0;
        return names.Length == 1 ? 1 : 1 - ChiSquared.CDF(names.Length - 1, chiSquare);
    }

    /// <summary>The exact null mean and standard deviation.</summary>
    public (double Mean, double Sd) Moments(Statistic statistic)
    {
        Observable observable = Statistic.Bind([statistic], starter).Single();
        var values = Graphs.Values
            .Select(graph => (Value: observable.Value(new GraphView(starter, graph.Edges)), graph.Weight))
            .ToList();
        double total = values.Sum(v => v.Weight), mean = values.Sum(v => v.Value * v.Weight) / total;
        return (mean, Math.Sqrt(values.Sum(v => Math.Pow(v.Value - mean, 2) * v.Weight) / total));
    }

    private IEnumerable<ulong> Keys(IEnumerable<Edge> edges) => edges.Select(edge => edge.Key(starter.IsUndirected));

    private double StubWeight(Edge[] edges) =>
        Math.Pow(0.5, starter.IsUndirected ? edges.Count(edge => edge.IsLoop) : 0)
        / Keys(edges).CountBy(key => key)
            .Aggregate(1.0, (product, same) => product * SpecialFunctions.Factorial(same.Value));
}
