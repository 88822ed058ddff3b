using System.Globalization;
using System.Runtime.InteropServices;
using KSwitch.Constraints.Tracking;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics;
using KSwitch.Statistics.Weighted;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints;

/// <summary>
/// Each node's degree within each layer, which is a value of an edge attribute, or within each stratum, which is a
/// value of its neighbours' attribute. With counts, its total within each stratum.
/// </summary>
/// <remarks>Where multi-edges are allowed, a pair may be linked in several layers, but only once in each.</remarks>
internal sealed class DegreesBy : Rule
{
    /// <summary>The account of the edges that repeat another of their layer.</summary>
    private const long Repeats = -1;

    private static readonly Message RepeatsWereDropped =
        $"Repeated pairs were dropped in reading. If a pair may be linked in several layers, give "
        + $"{Setting.Allow.To("multi-edges")}.";

    private readonly Graph starter;
    private readonly string attribute;
    private readonly int[]? layers, strata;
    private readonly int classes;
    private readonly Lazy<(long Account, long Amount)[]> wanted;

    private DegreesBy(Graph starter, string attribute, int[]? layers, int[]? strata)
    {
        (this.starter, this.attribute, this.layers, this.strata) = (starter, attribute, layers, strata);
        classes = (layers ?? strata)!.DefaultIfEmpty().Max() + 1;
        wanted = new(() => Totals(new(starter)));
        var ofNodes = (strata ?? []).Select(stratum => (long)stratum);
        Traits = layers is not null
            ? new()
            {
                HasDistance = true,
                ReadsSlots = true,
                Facts = [new KeepsLayers(layers), new Watches(LayerOverlap())],
            }
            : new()
            {
                HasDistance = true,
                Facts = [new KeepsStrata(new(ofNodes, ofNodes))],
                Implies = starter.HasCounts
                    ? [$"weighted-assortativity:{attribute}", $"weighted-modularity:{attribute}"]
                    : [$"assortativity:{attribute}", $"modularity:{attribute}"],
            };
    }

    public override Traits Traits { get; }

    public override IEnumerable<ulong> Fingerprint => (layers ?? []).Select(layer => (ulong)layer);

    public override IEnumerable<Message> Cautions => (layers, starter) switch
    {
        (not null, { Provenance.DroppedDuplicates: > 0, Weighting: null }) => [RepeatsWereDropped],
        (not null, _) => [],
        (_, { Kind: GraphKind.Bipartite }) when !starter.NodeAttributes.ContainsKey(attribute) || IsOfOneSide() => [],
        _ => AttributeCautions.OfCategories(starter, attribute),
    };

    private bool MayRepeat => layers is not null && starter.Allows.HasFlag(Allow.MultiEdges);

    /// <remarks>Without an attribute of that name, "size" is that of the groups of a bipartite graph.</remarks>
    public static DegreesBy Of(Graph starter, string? attribute)
    {
        if (string.IsNullOrEmpty(attribute))
            throw new KSwitchException("Name an attribute of the edges or of the nodes, as in degrees-by:sign.");
        bool ofNodes = starter.NodeAttributes.ContainsKey(attribute);
        return (LayerNames(starter, attribute, ofNodes), ofNodes) switch
        {
            (null, true) => new(starter, attribute, null, NodeClasses.From(starter, attribute).Of),
            (null, false) when attribute == "size" && starter.Kind == GraphKind.Bipartite && !starter.HasCounts =>
                new(starter, attribute, null, starter.Degrees().In),
            (null, false) => throw new KSwitchException(
                $"Neither the edges nor the nodes have an attribute {Quote.Of(attribute)}. "
                + (starter.EdgeAttributes.Keys.Concat(starter.NodeAttributes.Keys).ToArray() is [_, ..] names
                    ? $"They have {Quote.List(names)}."
                    : Message.Of($"Add a column to the file, or a table with {Setting.Nodes.Taking("FILE")}."))),
            (_, true) => throw new KSwitchException(
                $"Both the edges and the nodes have an attribute {Quote.Of(attribute)}. Rename one of them."),
            _ when starter.HasCounts => throw new KSwitchException(
                $"With {Setting.Counts} a link is a sum of events, which come and go, so it has no "
                + $"{Quote.Of(attribute)} to keep. Give {Setting.Weights} instead, or test each layer's counts on "
                + $"their own."),
            ({ } names, _) => OfLayers(starter, attribute, names),
        };
    }

    public override bool Holds(GraphView graph) => Totals(graph).SequenceEqual(wanted.Value);

    public override Tracker Track(GraphView graph, EdgeSet edges) => new DegreeTracker(this, graph);

    /// <summary>Without an attribute of that name, "sign" is that of the weights.</summary>
    private static string?[]? LayerNames(Graph starter, string attribute, bool ofNodes)
    {
        if (!starter.EdgeAttributes.TryGetValue(attribute, out var column))
        {
            return attribute == "sign" && !ofNodes
                ? starter.Weights?.Select(weight => weight < 0 ? "-" : "+").ToArray()
                : null;
        }

        var values = AttributeValues.Of(column);
        string? Name(int edge) => values.IsMissing(edge) ? null
            : values.IsNumeric ? values.Number(edge).ToString(CultureInfo.InvariantCulture)
            : values[edge];
        return [.. Enumerable.Range(0, values.Count).Select(Name)];
    }

    private static DegreesBy OfLayers(Graph starter, string attribute, string?[] names)
    {
        if (Array.IndexOf(names, null) is >= 0 and int missing)
        {
            throw new KSwitchException($"The edge {starter.Describe(starter.Edges[missing])} has no value for "
                + $"{Quote.Of(attribute)}. Give every edge one.");
        }

        Dictionary<string, int> numbers = [];
        int[] layers =
            [.. names.Select(name => numbers.TryAdd(name!, numbers.Count) ? numbers.Count - 1 : numbers[name!])];
        HashSet<(ulong, int)> seen = [];
        foreach (var (edge, layer) in starter.Edges.Zip(layers))
        {
            if (!seen.Add((edge.Key(starter.IsUndirected), layer)))
            {
                throw new KSwitchException($"The edge {starter.Describe(edge)} is there twice with one value of "
                    + $"{Quote.Of(attribute)}. A pair may be linked once in each layer: delete the repeat.");
            }
        }

        return new(starter, attribute, layers, null);
    }

    private bool IsOfOneSide()
    {
        var values = AttributeValues.Of(starter.NodeAttributes[attribute]);
        var sides = Enumerable.Range(0, starter.NodeCount)
            .CountBy(node => (node < starter.LeftCount, values.IsMissing(node)));
        return sides.Count() == 2 && sides.DistinctBy(side => side.Key.Item1).Count() == 2;
    }

    private Observable LayerOverlap()
    {
        // A pair in several layers counts in the last, which is enough to see a chain move.
        var own = new PairValues(starter, layers!.Select(layer => layer + 1.0));
        return Observable.Real($"overlap:{attribute}", graph =>
        {
            int same = 0;
            for (int slot = 0; slot < layers!.Length; slot++)
                same += own[graph.EdgeSpan[slot]] == layers[slot] + 1 ? 1 : 0;
            return (double)same / layers.Length;
        });
    }

    private (ulong Pair, int Layer) InLayer(int slot, Edge edge) => (edge.Key(starter.IsUndirected), layers![slot]);

    private (long Source, long Target) Accounts(int slot, Edge edge)
    {
        long target = edge.Target + (starter.IsUndirected ? 0L : starter.NodeCount);
        return (((long)edge.Source * classes) + (layers?[slot] ?? strata![edge.Target]),
            (target * classes) + (layers?[slot] ?? strata![edge.Source]));
    }

    private (long Account, long Amount)[] Totals(GraphView graph)
    {
        SortedDictionary<long, long> totals = [];
        HashSet<(ulong, int)> seen = [];
        foreach (var (slot, edge) in graph.Edges.Index())
        {
            var (source, target) = Accounts(slot, edge);
            long[] accounts =
                MayRepeat && !seen.Add(InLayer(slot, edge)) ? [source, target, Repeats] : [source, target];
            foreach (long account in accounts)
                totals[account] = totals.GetValueOrDefault(account)
                    + (starter.HasCounts ? (long)graph.WeightSpan[slot] : 1);
        }

        return [.. totals.Select(total => (total.Key, total.Value))];
    }

    private sealed class DegreeTracker(DegreesBy rule, GraphView graph) : LedgerTracker(needsNeighbors: false)
    {
        private readonly Dictionary<(ulong, int), int> copies = [];
        private readonly List<((ulong, int) Link, int Sign)> noted = [];

        public override void Reset()
        {
            base.Reset();
            copies.Clear();
            for (int slot = 0; rule.MayRepeat && slot < graph.EdgeSpan.Length; slot++)
                Copy(rule.InLayer(slot, graph.EdgeSpan[slot]), +1);
        }

        /// <summary>
        /// Equal accounts have equal hash sums, so this refuses no good switch and nearly all bad ones.
        /// </summary>
        public override bool RulesOut(Switch change)
        {
            static ulong Hash((long Source, long Target) ends) =>
                Rng.Mix((ulong)ends.Source) + Rng.Mix((ulong)ends.Target);
            ulong difference = 0;
            for (int i = 0; i < change.Size; i++)
            {
                difference += Hash(rule.Accounts(change.Destination(i), change.Added[i]))
                    - Hash(rule.Accounts(change.Slots[i], change.Removed[i]));
            }

            return difference != 0;
        }

        public override bool Foresee(Switch change, bool strict)
        {
            for (int i = 0; i < change.Size; i++)
            {
                Post(change.Slots[i], change.Removed[i], -1);
                Post(change.Destination(i), change.Added[i], +1);
            }

            Next = Imbalance;
            return true;
        }

        protected override IEnumerable<(long Account, int Amount)> Surpluses() => rule.Totals(graph)
            .Select(total => (total.Account, (int)total.Amount))
            .Concat(rule.wanted.Value.Select(total => (total.Account, (int)-total.Amount)));

        protected override void Settle(bool accepted)
        {
            base.Settle(accepted);
            for (int i = 0; !accepted && i < noted.Count; i++)
                Copy(noted[i].Link, -noted[i].Sign);
            noted.Clear();
        }

        private void Post(int slot, Edge edge, int sign)
        {
            var (source, target) = rule.Accounts(slot, edge);
            Post(source, sign);
            Post(target, sign);
            if (!rule.MayRepeat)
                return;
            noted.Add((rule.InLayer(slot, edge), sign));
            if (Copy(noted[^1].Link, sign) > (sign > 0 ? 1 : 0))
                Post(Repeats, sign);
        }

        /// <summary>Returns the copies that there now are.</summary>
        private int Copy((ulong, int) link, int sign)
        {
            int count = CollectionsMarshal.GetValueRefOrAddDefault(copies, link, out _) += sign;
            if (count == 0)
                copies.Remove(link);
            return count;
        }
    }
}
