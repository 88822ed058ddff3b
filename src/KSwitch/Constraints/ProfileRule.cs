namespace KSwitch.Constraints;

/// <summary>A rule that keeps a list of numbers, such as one for each node.</summary>
internal abstract class ProfileRule : Rule
{
    protected ProfileRule(Graph starter) => Wanted = new(() => Profile(new GraphView(starter)));

    /// <summary>The starter's list.</summary>
    protected Lazy<int[]> Wanted { get; }

    public sealed override bool Holds(GraphView graph) => Profile(graph).AsSpan().SequenceEqual(Wanted.Value);

    /// <summary>By how much each number exceeds the starter's, for lists of a fixed length.</summary>
    public IEnumerable<(long Account, int Amount)> Surpluses(GraphView graph) =>
        Profile(graph).Select((number, place) => ((long)place, number - Wanted.Value[place]));

    protected static int[] ForEachNode(GraphView graph, Func<int, int> count) =>
        [.. Enumerable.Range(0, graph.NodeCount).Select(count)];

    protected abstract int[] Profile(GraphView graph);
}
