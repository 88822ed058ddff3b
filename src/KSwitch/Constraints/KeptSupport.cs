using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>How much is kept of which pairs are linked. Each level includes those before it.</summary>
internal enum Support
{
    Free,

    /// <summary>Their number.</summary>
    Fill,

    /// <summary>Their number at each node.</summary>
    Degrees,

    /// <summary>The pairs themselves.</summary>
    Links,
}

/// <summary>Keeps the number of links, the degrees or the links themselves, while weights or counts move.</summary>
internal sealed class KeptSupport(Graph starter, Support level) : Rule
{
    private readonly HashSet<ulong> links =
        PairKeys.Set(level == Support.Links ? starter.Edges.Select(edge => edge.Key(starter.IsUndirected)) : []);

    public override Traits Traits { get; } =
        new() { HasDistance = true, Implies = ["fill"], Facts = [new KeepsSupport(level)] };

    /// <summary>Null where the model keeps that much anyway.</summary>
    public static KeptSupport? Of(Graph starter, Support level) =>
        starter.Free != Free.None && level == Support.Degrees
            ? throw new KSwitchException("The degrees cannot be both kept and free. Leave out one of the two.")
            : starter.HasCounts || level == Support.Links ? new(starter, level) : null;

    public override bool Holds(GraphView graph) => graph.EdgeSpan.Length == starter.EdgeCount && level switch
    {
        Support.Degrees => (graph.SameDegrees.Degrees(), starter.Degrees()) is var (now, own)
            && now.Out.SequenceEqual(own.Out) && now.In.SequenceEqual(own.In),
        Support.Links => CountNew(graph.EdgeSpan) == 0,
        _ => true,
    };

    public override Tracker Track(GraphView graph, EdgeSet edges) => new LinkTracker(this, graph);

    private int CountNew(ReadOnlySpan<Edge> edges)
    {
        int count = 0;
        foreach (Edge edge in edges)
            count += links.Contains(edge.Key(starter.IsUndirected)) ? 0 : 1;
        return count;
    }

    /// <summary>Switches keep the degrees by themselves, so only the links need following.</summary>
    private sealed class LinkTracker(KeptSupport rule, GraphView graph) : Tracker(needsNeighbors: false)
    {
        public override bool Foresee(Switch change, bool strict)
        {
            Next = Deviation + rule.CountNew(change.Added) - rule.CountNew(change.Removed);
            return true;
        }

        protected override long Recount() => rule.CountNew(graph.EdgeSpan);
    }
}
