using KSwitch.Constraints;
using KSwitch.Exact;
using KSwitch.Inference;
using KSwitch.Statistics;
using KSwitch.Traces;

namespace KSwitch;

/// <summary>
/// A small space, listed in full: its size, what switches can reach, and exact null values. Immutable.
/// </summary>
public sealed class Exploration
{
    /// <summary>The most graphs for which <see cref="Links"/> are given.</summary>
    internal const int MostLinkedGraphs = 500;

    private readonly MarkovGraph markov;

    internal Exploration(NullModel model, Observable[] observables, CancellationToken cancellation)
    {
        var graphs = ExactSpace.List(model, cancellation);
        var own = ExactSpace.Sorted(model.Starter.EdgeSpan, model.Starter);
        Model = model;
        Graphs = graphs;
        StarterIndex = graphs.FindIndex(edges => edges.AsSpan().SequenceEqual(own));
        if (StarterIndex < 0)
        {
            throw new KSwitchException(
                "The network breaks a constraint when its edges are listed in another order. "
                + "A constraint must depend on the graph alone.");
        }

        markov = new(graphs);
        Levels = markov.Levels(cancellation).AsReadOnly();
        var starter = new GraphView(model.Starter) { Cancellation = cancellation };
        Column[] columns = [.. observables.Select(each => Column.Of(each, model, starter, isWatched: false))];
        Column.Resolve(columns, observables, starter);
        Distributions = Measure(observables, columns, cancellation);
        Observables = Compare(columns);
    }

    /// <summary>The number of labelled graphs in the space.</summary>
    public int GraphCount => Graphs.Count;

    /// <summary>The smallest k at which switches lead from every graph to every other; 2 for a single graph.</summary>
    public int Threshold => Levels[^1].K;

    /// <summary>The components of the Markov graph, for each k from 2 to <see cref="Threshold"/>.</summary>
    public IReadOnlyList<MarkovLevel> Levels { get; }

    /// <summary>The exact null values by name, in the order asked for. They have no Monte Carlo error.</summary>
    public IReadOnlyDictionary<string, Estimate> Observables { get; }

    internal NullModel Model { get; }

    /// <summary>Each graph's edges, sorted.</summary>
    internal IReadOnlyList<Edge[]> Graphs { get; }

    internal int StarterIndex { get; }

    internal IReadOnlyDictionary<string, ExactDistribution> Distributions { get; }

    /// <summary>
    /// The pairs of graphs that a switch of up to <see cref="Threshold"/> edges joins, each with the least such k.
    /// Null for more than <see cref="MostLinkedGraphs"/> graphs.
    /// </summary>
    internal IReadOnlyList<(int From, int To, int K)>? Links => GraphCount > MostLinkedGraphs ? null : field ??=
    [
        .. from first in Enumerable.Range(0, GraphCount)
           from second in Enumerable.Range(first + 1, GraphCount - first - 1)
           let k = markov.Distance(first, second)
           where k <= Threshold
           select (first, second, k),
    ];

    /// <summary>
    /// The logarithm of a graph's share of the matchings of edge ends, up to a constant: permuting the copies of an
    /// edge, or turning an undirected loop round, gives the same matching.
    /// </summary>
    private static double LogMatchings(Edge[] sorted, bool undirected)
    {
        double log = 0;
        for (int i = 0, copies = 0; i < sorted.Length; i++)
        {
            copies = i > 0 && sorted[i] == sorted[i - 1] ? copies + 1 : 1;
            log -= Math.Log(undirected && sorted[i].IsLoop ? 2 * copies : copies);
        }

        return log;
    }

    private Dictionary<string, ExactDistribution> Measure(
        Observable[] observables, Column[] columns, CancellationToken cancellation)
    {
        double[][] values = Array.ConvertAll(observables, _ => new double[GraphCount]);
        double[] logs = new double[GraphCount];
        var view = new GraphView(Model.Starter);
        foreach (var (graph, edges) in Graphs.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            view.Show(edges);
            for (int i = 0; i < observables.Length; i++)
                values[i][graph] = observables[i].Value(view);
            logs[graph] = Model.Labelling == Labelling.Stub ? LogMatchings(edges, Model.Starter.IsUndirected) : 0;
        }

        foreach (var (column, own) in columns.Zip(values))
            Rounding.Snap(own, own[StarterIndex], column.Resolution);
        double likeliest = logs.Max();
        double[] weights = Array.ConvertAll(logs, log => Math.Exp(log - likeliest));
        return observables.Zip(values)
            .ToDictionary(pair => pair.First.Name, pair => new ExactDistribution(pair.Second, weights));
    }

    private OrderedDictionary<string, Estimate> Compare(Column[] columns)
    {
        Estimate[] estimates = [.. columns.Select(column => Distributions[column.Name].Compare(column, StarterIndex))];
        bool hasTolerance = Model.All<KeepsCount>().Any(kept => kept.Tolerance > 0);
        foreach (Estimate estimate in estimates)
            estimate.IsHeld = estimate.Column!.IsHeld(hasTolerance);
        Estimation.AdjustByHolm(estimates);
        foreach (Estimate estimate in estimates)
            estimate.Finding = estimate.IsTested ? Finding.Undecided : null;
        Estimate[] family = [.. estimates.Where(each => each.IsTested && each.P > 0).OrderBy(each => each.P)];
        double[] adjusted =
            ExactDistribution.Adjust([.. family.Select(each => Distributions[each.Name])], StarterIndex);
        foreach (var (estimate, p) in family.Zip(adjusted))
            (estimate.PFamily, estimate.Finding) = (p, p <= Criterion.Usual.Alpha ? estimate.Side : Finding.None);
        return new(estimates.Select(estimate => KeyValuePair.Create(estimate.Name, estimate)));
    }
}
