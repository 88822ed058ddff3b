using System.Runtime.CompilerServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>
/// The edge count for each pair of node classes: joint degrees (the paper's C2) and attribute mixing.
/// </summary>
internal sealed class ClassPairs : Rule
{
    /// <summary>Up to this many pairs of classes have their accounts in an array.</summary>
    private const ulong MostNumbered = 1 << 14;

    private readonly Graph starter;
    private readonly ulong classCount;
    private readonly int[] ofSource, ofTarget;
    private readonly Lazy<ulong[]> wanted;

    private ClassPairs(Graph starter, EndClasses classes, bool ignoresLabels, params string[] implied)
    {
        this.starter = starter;
        (ofSource, ofTarget, classCount) = (classes.OfSource, classes.OfTarget, (ulong)classes.Count);
        Traits = new()
        {
            HasDistance = true,
            IgnoresLabels = ignoresLabels,
            Implies = implied,
            Facts = [new KeepsClassPairs(classes)],
        };
        wanted = new(() => Pairs(starter.EdgeSpan));
    }

    public override Traits Traits { get; }

    public override IEnumerable<Message> Cautions =>
        Attribute is null ? [] : AttributeCautions.OfCategories(starter, Attribute);

    private string? Attribute { get; init; }

    /// <param name="starter">The graph.</param>
    /// <param name="variant">For a directed graph, which degree of the source and of the target, as "out-in".</param>
    public static ClassPairs JointDegrees(Graph starter, string? variant)
    {
        const string Variants = "joint-degrees:out-out, :in-in, :out-in or :in-out";
        if (starter.Kind != GraphKind.Directed && variant is not null)
        {
            throw new KSwitchException(
                $"'joint-degrees:{variant}' needs a directed graph. Use joint-degrees, or {Setting.Directed}.");
        }

        if (starter.Kind == GraphKind.Directed && variant is not ("out-out" or "in-in" or "out-in" or "in-out"))
            throw new KSwitchException($"A directed graph has four kinds of joint degrees. Use {Variants}.");

        var (outgoing, incoming) = starter.Degrees();
        string[] ends = (variant ?? "out-in").Split('-');
        IEnumerable<long> Degrees(string end) => (end == "out" ? outgoing : incoming).Select(degree => (long)degree);
        string[] implied =
            variant switch { null => ["assortativity", "rich-club:"], "out-in" => ["assortativity"], _ => [] };
        return new(starter, new(Degrees(ends[0]), Degrees(ends[1])), ignoresLabels: true, implied);
    }

    public static ClassPairs Mixing(Graph starter, string? attribute)
    {
        if (string.IsNullOrEmpty(attribute))
            throw new KSwitchException("Name the node attribute whose mixing to keep, as in mixing:color.");
        var classes = NodeClasses.From(starter, attribute).Of.Select(value => (long)value);
        return new(
            starter, new(classes, classes), ignoresLabels: false,
            $"assortativity:{attribute}", $"modularity:{attribute}")
        {
            Attribute = attribute,
        };
    }

    public override bool Holds(GraphView graph) => Pairs(graph.EdgeSpan).AsSpan().SequenceEqual(wanted.Value);

    public override Tracker Track(GraphView graph, EdgeSet edges) => new PairTracker(this, graph);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Pair(Edge edge)
    {
        ulong key = new Edge(ofSource[edge.Source], ofTarget[edge.Target]).Key(starter.IsUndirected);
        return ((key >> 32) * classCount) + (uint)key;
    }

    private ulong[] Pairs(ReadOnlySpan<Edge> edges)
    {
        ulong[] pairs = Array.ConvertAll(edges.ToArray(), Pair);
        Array.Sort(pairs);
        return pairs;
    }

    private sealed class PairTracker(ClassPairs rule, GraphView graph)
        : LedgerTracker(needsNeighbors: false, (int)Math.Min(rule.classCount * rule.classCount, MostNumbered))
    {
        /// <summary>Equal pairs have equal hash sums, so this refuses no good switch and nearly all bad ones.</summary>
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override bool RulesOut(Switch change)
        {
            ReadOnlySpan<Edge> removed = change.Removed, added = change.Added;
            ulong difference = 0;
            for (int i = 0; i < removed.Length; i++)
                difference += Rng.Mix(rule.Pair(added[i])) - Rng.Mix(rule.Pair(removed[i]));
            return difference != 0;
        }

        public override bool Foresee(Switch change, bool strict)
        {
            for (int i = 0; i < change.Size; i++)
            {
                Post((long)rule.Pair(change.Removed[i]), -1);
                Post((long)rule.Pair(change.Added[i]), +1);
            }

            Next = Imbalance;
            return true;
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Pairs(graph.EdgeSpan)
            .Select(pair => ((long)pair, +1))
            .Concat(rule.wanted.Value.Select(pair => ((long)pair, -1)));
    }
}
