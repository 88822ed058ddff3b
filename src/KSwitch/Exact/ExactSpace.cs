using System.Globalization;
using KSwitch.Graphs.Starters;
using KSwitch.Messages;

namespace KSwitch.Exact;

/// <summary>The graphs of a null model, found without switching. Limits count work, so every machine agrees.</summary>
internal static class ExactSpace
{
    public const int MostEdges = 1000;
    public const int MostGraphs = 50_000;

    /// <summary>Of the graphs with the degrees, before the constraints.</summary>
    public const int MostCandidates = 5_000_000;

    /// <summary>Nodes and edges, summed over the graphs that are kept.</summary>
    private const long MostStored = 10_000_000;

    /// <summary>Nodes and edges, summed over the graphs that are checked against the constraints.</summary>
    private const long MostChecked = 150_000_000;

    /// <summary>In units of <see cref="GraphEnumerator.Work"/>.</summary>
    private const long MostWork = 300_000_000;

    /// <summary>What <see cref="HoldsOneGraph"/> may spend, as a fraction of the limits.</summary>
    private const int QuickLook = 40;

    /// <summary>Every graph of the model, each as its sorted edges.</summary>
    /// <exception cref="KSwitchException">The space is too large.</exception>
    public static List<Edge[]> List(NullModel model, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var starter = model.Starter;
        if (starter.Weighting is not null || model.ReadsSlots || !model.Switches)
        {
            throw new KSwitchException(
                $"explore lists links and the switches between them, and knows no weights, counts, layers or free "
                + $"degrees. Sample this model with {Subcommand.Test} instead.");
        }

        if (Graphicality.ForceOneGraph(DegreeSequence.Of(starter)) == true)
            return [Sorted(starter.EdgeSpan, starter)];
        if (starter.EdgeCount > MostEdges)
            throw TooLarge(MostEdges, $"edges, and this graph has {starter.EdgeCount}");

        // Counting is far quicker than checking or storing, so a refusal comes early.
        long mostGraphs = Math.Min(MostGraphs, MostStored / Size(starter));
        long mostCandidates = Math.Min(MostCandidates, MostChecked / Size(starter));
        if (model.Rules.Count == 0)
            RefuseMoreThan(mostGraphs, "graphs", starter, cancellation);
        else
            RefuseMoreThan(mostCandidates, "graphs before the constraints", starter, cancellation);

        var graphs = new List<Edge[]>();
        var listing = new GraphEnumerator(starter);
        var view = new GraphView(starter, listing.Current);
        while (listing.MoveNext(long.MaxValue))
        {
            cancellation.ThrowIfCancellationRequested();
            if (!Meets(model, view, listing.Current))
                continue;
            if (graphs.Count == mostGraphs)
                throw TooLarge(mostGraphs, "graphs at this size, and there are more");
            graphs.Add(Sorted(listing.Current, starter));
        }

        return graphs;
    }

    /// <summary>Whether the starter is the model's only graph; null if a short search cannot tell.</summary>
    public static bool? HoldsOneGraph(NullModel model)
    {
        var starter = model.Starter;
        if (starter.Weighting is not null || model.ReadsSlots || starter.DegreesVary)
            return null;
        bool? byDegrees = Graphicality.ForceOneGraph(DegreeSequence.Of(starter));
        if (byDegrees == true || (byDegrees == false && model.Rules.Count == 0))
            return byDegrees;

        // On a larger graph, sorting one row of candidates could take longer than the whole search may.
        if (starter.EdgeCount > 5 * MostEdges)
            return null;

        var own = Sorted(starter.EdgeSpan, starter);
        var listing = new GraphEnumerator(starter);
        var view = new GraphView(starter, listing.Current);
        while (listing.Count * Size(starter) <= MostChecked / QuickLook && listing.MoveNext(MostWork / QuickLook))
        {
            if (Meets(model, view, listing.Current) && !Sorted(listing.Current, starter).AsSpan().SequenceEqual(own))
                return false;
        }

        return listing.IsComplete ? true : null;
    }

    /// <summary>The one way to write a graph: equal graphs give equal arrays.</summary>
    public static Edge[] Sorted(ReadOnlySpan<Edge> edges, Graph starter)
    {
        ulong[] keys = new ulong[edges.Length];
        for (int i = 0; i < keys.Length; i++)
            keys[i] = edges[i].Key(starter.IsUndirected);
        Array.Sort(keys);
        return Array.ConvertAll(keys, Edge.FromKey);
    }

    private static long Size(Graph graph) => Math.Max(1L, (long)graph.NodeCount + graph.EdgeCount);

    private static bool Meets(NullModel model, GraphView view, Edge[] edges)
    {
        view.Show(edges);
        return model.Holds(view);
    }

    private static void RefuseMoreThan(long most, string what, Graph starter, CancellationToken cancellation)
    {
        var listing = new GraphEnumerator(starter);
        while (listing.MoveNext(MostWork))
        {
            cancellation.ThrowIfCancellationRequested();
            if (listing.Count > most)
                throw TooLarge(most, $"{what} at this size, and there are more");
        }

        if (!listing.IsComplete)
            throw TooLarge(MostWork, "steps of search, which were not enough");
    }

    private static KSwitchException TooLarge(long limit, string what) => new(
        $"This space is too large to explore: the limit is "
        + $"{limit.ToString("N0", CultureInfo.InvariantCulture)} {what}. "
        + $"Sample it with {Subcommand.Test} instead.");
}
