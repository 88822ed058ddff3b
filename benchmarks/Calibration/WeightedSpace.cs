using System.Runtime.InteropServices;
using KSwitch.Constraints;
using KSwitch.Graphs;
using KSwitch.Statistics;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace KSwitch.Benchmarks;

/// <summary>
/// Every graph of a small model with weights, counts or layers, found by trying each value in each cell. Nothing is
/// switched or traded.
/// </summary>
internal sealed class WeightedSpace
{
    private readonly NullModel model;
    private readonly Graph starter;
    private readonly Edge[] pairs;

    /// <summary>The graphs, and the weight up to and with each.</summary>
    private readonly Snapshot[] listed;
    private readonly double[] upTo;

    /// <summary>What each node still lacks as a source and as a target: events with counts, and else edges.</summary>
    private readonly long[] tails, heads;

    public WeightedSpace(NullModel model)
    {
        (this.model, starter) = (model, model.Starter);
        tails = new long[starter.NodeCount];
        heads = starter.IsUndirected ? tails : new long[starter.NodeCount];
        foreach (var (slot, edge) in starter.Edges.Index())
            Take(edge, starter.HasCounts ? -(long)starter.Weights![slot] : -1);
        pairs = [.. from a in Enumerable.Range(0, starter.NodeCount)
                    from b in Enumerable.Range(0, starter.NodeCount)
                    where (a <= b || !starter.IsUndirected) && (a != b || model.Allows.HasFlag(Allow.Loops))
                    where tails[a] > 0 && heads[b] > 0
                    select new Edge(a, b)];
        Fill(0, []);
        double total = 0;
        listed = [.. Graphs.Values.Select(each => each.Graph)];
        upTo = [.. Graphs.Values.Select(each => total += each.Weight)];
    }

    public Dictionary<string, (Snapshot Graph, double Weight)> Graphs { get; } = [];

    /// <summary>Each link's two nodes and its count or cargo, packed in order.</summary>
    public string NameOf(Snapshot graph)
    {
        Span<ulong> links = stackalloc ulong[graph.Edges.Length];
        foreach (var (slot, edge) in graph.Edges.Index())
        {
            var (one, other) = Edge.FromKey(edge.Key(starter.IsUndirected));
            links[slot] =
                ((ulong)one << 48) + ((ulong)other << 32) + (uint)(graph.Counts?[slot] ?? model.Cargo.Of[slot]);
        }

        links.Sort();
        return new(MemoryMarshal.Cast<ulong, char>(links));
    }

    /// <summary>Draws exactly from the model. Edges of one cargo are in any order, as in a chain.</summary>
    public Snapshot Draw(Random random)
    {
        int found = Array.BinarySearch(upTo, random.NextDouble() * upTo[^1]);
        Snapshot drawn = listed[Math.Max(found, ~found)].Copy();
        if (starter.HasCounts)
            return drawn;
        int[] shuffled = [.. model.Cargo.Order.OrderBy(slot => (model.Cargo.Of[slot], random.Next()))];
        Edge[] edges = [.. shuffled.Select(slot => drawn.Edges[slot])];
        foreach (var (slot, edge) in model.Cargo.Order.Zip(edges))
            drawn.Edges[slot] = edge;
        return drawn;
    }

    /// <summary>
    /// The chi-square p-value of independent draws, with the rare graphs pooled; 0 if one is not here.
    /// </summary>
    public double Fit(IEnumerable<string> draws)
    {
        var seen = draws.CountBy(name => name).ToDictionary();
        double scale = seen.Values.Sum() / Graphs.Values.Sum(graph => graph.Weight);
        var cells = Graphs.GroupBy(graph => scale * graph.Value.Weight < 5 ? "" : graph.Key, (_, same) => (
            Seen: same.Sum(graph => seen.GetValueOrDefault(graph.Key)),
            Expected: scale * same.Sum(graph => graph.Value.Weight))).ToList();
        return seen.Keys.Except(Graphs.Keys).Any() ? 0
            : 1 - ChiSquared.CDF(
                cells.Count - 1, cells.Sum(cell => Math.Pow(cell.Seen - cell.Expected, 2) / cell.Expected));
    }

    /// <summary>The exact null mean and standard deviation.</summary>
    public (double Mean, double Sd) Moments(Statistic statistic)
    {
        Observable observable = Statistic.Bind([statistic], starter).Single();
        var values = Graphs.Values.Select(each => (Value: observable.Value(View(each.Graph)), each.Weight)).ToList();
        double total = values.Sum(v => v.Weight), mean = values.Sum(v => v.Value * v.Weight) / total;
        return (mean, Math.Sqrt(values.Sum(v => Math.Pow(v.Value - mean, 2) * v.Weight) / total));
    }

    private GraphView View(Snapshot graph)
    {
        var view = new GraphView(starter);
        view.Show(graph);
        return view;
    }

    private void Take(Edge edge, long amount)
    {
        tails[edge.Source] -= amount;
        heads[edge.Target] -= amount;
    }

    private void Fill(int next, (Edge Edge, long Amount)[] cells)
    {
        int wanting = Array.FindIndex(tails, room => room > 0);
        if (wanting < 0 && starter.HasCounts)
            AddTable(new([.. cells.Select(cell => cell.Edge)], [.. cells.Select(cell => (double)cell.Amount)]));
        else if (wanting < 0)
            Deal([.. cells.SelectMany(cell => Enumerable.Repeat(cell.Edge, (int)cell.Amount))], []);
        bool repeats = starter.HasCounts || model.Allows.HasFlag(Allow.MultiEdges);
        for (int i = next; i < pairs.Length && pairs[i].Source <= wanting; i++)
        {
            var (source, target) = pairs[i];
            long most = Math.Min(tails[source], heads[target]) / (source == target && starter.IsUndirected ? 2 : 1);
            for (long amount = repeats ? most : Math.Min(most, 1); amount > 0; amount--)
            {
                Take(pairs[i], amount);
                Fill(i + 1, [.. cells, (pairs[i], amount)]);
                Take(pairs[i], -amount);
            }
        }
    }

    private void AddTable(Snapshot table)
    {
        IEnumerable<(int, bool, int)> Partners(IEnumerable<Edge> edges) => edges.SelectMany(edge => new[]
        {
            (edge.Source, false, model.Strata[edge.Target]),
            (edge.Target, !starter.IsUndirected, model.Strata[edge.Source]),
        }).Order();
        if (model.Support == Support.Degrees && !Partners(table.Edges).SequenceEqual(Partners(starter.Edges)))
            return;
        double matchings = table.Edges.Zip(table.Counts!).Aggregate(1.0, (product, cell) => product
            / SpecialFunctions.Factorial((int)cell.Second)
            / Math.Pow(2, cell.First.IsLoop && starter.IsUndirected ? cell.Second : 0));
        Add(table, matchings);
    }

    /// <summary>Slots of one cargo take their edges in order, so that each dealing is made once.</summary>
    private void Deal(Edge[] edges, int[] chosen)
    {
        if (chosen.Length == edges.Length)
        {
            int loops = edges.Count(edge => edge.IsLoop && starter.IsUndirected);
            Add(new([.. chosen.Select(at => edges[at])]), Math.Pow(0.5, loops));
            return;
        }

        int[] cargo = model.Cargo.Of;
        int last = chosen.Length == 0 ? -1 : Array.LastIndexOf(cargo, cargo[chosen.Length], chosen.Length - 1);
        foreach (int at in Enumerable.Range(0, edges.Length).Where(at => last < 0 || at > chosen[last]).Except(chosen))
            Deal(edges, [.. chosen, at]);
    }

    private void Add(Snapshot graph, double matchings)
    {
        if (model.Holds(View(graph)))
            Graphs.TryAdd(NameOf(graph), (graph, model.Labelling == Labelling.Stub ? matchings : 1));
    }
}
