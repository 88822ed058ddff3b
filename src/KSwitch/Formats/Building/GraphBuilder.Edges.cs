using System.Runtime.InteropServices;
using KSwitch.Messages;

namespace KSwitch.Formats.Building;

// Whether the edges have a direction, and which of them are dropped.
internal sealed partial class GraphBuilder
{
    private static readonly Message Ask = $"Say which it is with {Setting.Directed} or {Setting.Undirected}.";

    private long droppedLoops;
    private long droppedRepeats;

    /// <summary>The kind by the user's word, else by the file's; null if neither says.</summary>
    private GraphKind? DeclaredKind()
    {
        if (arcs is null)
            return options.Kind ?? Declared;
        int directed = arcs.Count(arc => arc);
        bool mixed = directed > 0 && directed < arcs.Count;
        if (mixed && options.Kind == GraphKind.Directed)
            DoubleUndirectedEdges(arcs);
        if (mixed && options.Kind is null && Declared != GraphKind.Bipartite)
        {
            throw log.Error($"it mixes {Quote.Count(directed, "arc")} with "
                + $"{Quote.Count(arcs.Count - directed, "undirected edge")}. Give {Setting.Directed} to read each edge "
                + $"as two arcs, or {Setting.Undirected} to ignore directions.");
        }

        return options.Kind ?? Declared ?? (directed > 0 ? GraphKind.Directed : GraphKind.Undirected);
    }

    private void DoubleUndirectedEdges(List<bool> isArc)
    {
        List<int> rows = [.. Enumerable.Range(0, edges.Count)];
        for (int row = 0; row < isArc.Count; row++)
        {
            if (isArc[row] || edges[row].IsLoop)
                continue;
            AddEdge(edges[row].Target, edges[row].Source);
            rows.Add(row);
        }

        SelectData(rows);
        log.Warn($"read {Quote.Count(rows.Count - isArc.Count, "undirected edge")} as two arcs each.");
    }

    private void DropNonLinks()
    {
        if (IsNoLink is null)
            return;
        List<int> rows = [.. Enumerable.Range(0, edges.Count).Where(row => !IsNoLink(row))];
        if (rows.Count == 0)
            throw log.Error(
                $"it has no edges, as every weight is 0. Check {log.Noun}, or give {Setting.Zeros.To("keep")}.");
        Select(rows);
    }

    private GraphKind SettleEdges(GraphKind? stated)
    {
        var census = new PairCensus(CollectionsMarshal.AsSpan(edges), labels.Count);
        bool multi = options.Allow.HasFlag(Allow.MultiEdges);
        bool mirrored = census.BothWays > 0 && census.BothWays == census.Pairs && (!multi || census.Balanced);
        bool isWeighted = options.Weights is not null || AreCounts;
        bool symmetric = isWeighted ? census.BothWays > 0 && HasMirroredWeights()
            : IsAdjacency ? IsSymmetric(mirrored)
            : mirrored;
        mirrored &= symmetric || !isWeighted;
        var kind = stated ?? InferKind(census, symmetric);
        bool undirected = kind == GraphKind.Undirected;
        if (undirected && isWeighted && !symmetric && census.BothWays > 0)
        {
            MergeRepeats(undirected);
            census = new(CollectionsMarshal.AsSpan(edges), labels.Count);
        }

        bool halve = undirected && mirrored && (IsAdjacency || stated is null || !multi);

        if (mirrored && kind == GraphKind.Directed && options.Kind is null)
            log.Warn($"it is declared directed, but every arc goes both ways. If it is undirected, give "
                + $"{Setting.Undirected}.");
        if (undirected && multi && census.BothWays > 0 && !halve)
            log.Warn("with multi-edges allowed, a pair that is listed both ways was read as two edges.");
        if (halve && !IsAdjacency)
        {
            const string Halved = "every edge is listed both ways, and was read as one undirected edge.";
            if (stated is not null)
                log.Warn(Halved);
            else if (multi)
                log.Assume(
                    $"{Halved} To count every line as an edge, give {Setting.Undirected} or {Setting.Directed}.");
            else
                log.Assume($"{Halved} Confirm that with {Setting.Undirected}, or give {Setting.Directed}.");
        }

        DropEdges(census.Listings, undirected, halve);
        return kind;
    }

    private bool IsSymmetric(bool mirrored) =>
        (Weights ?? EdgeData.Find("weight")) is { } weights && !options.Allow.HasFlag(Allow.MultiEdges)
            ? Symmetry.Holds(edges, weights)
            : mirrored;

    private GraphKind InferKind(PairCensus census, bool mirrored)
    {
        if (mirrored || census.Pairs == 0)
            return GraphKind.Undirected;
        if (IsAdjacency)
        {
            bool triangle = edges.TrueForAll(edge => edge.Source <= edge.Target)
                || edges.TrueForAll(edge => edge.Source >= edge.Target);
            log.Assume(triangle
                ? Message.Of($"only one triangle of the matrix is filled, so it was read as undirected. Confirm that "
                    + $"with {Setting.Undirected}, or give {Setting.Directed}.")
                : $"the matrix is not symmetric, so it was read as directed, from rows to columns. Confirm that with "
                    + $"{Setting.Directed}, or give {Setting.Undirected}.");
            return triangle ? GraphKind.Undirected : GraphKind.Directed;
        }

        if (census.BothWays == 0)
        {
            bool areApart = AreEndsApart();
            Message sides = Message.If(
                areApart || MayHaveTwoModes,
                $" {(areApart ? "No node is in both columns: if they are" : "If the two columns name")} two kinds of "
                + $"thing, give {Setting.Bipartite}.");
            log.Assume($"the network was read as undirected, as {log.Noun} does not say. Confirm that with "
                + $"{Setting.Undirected}, or give {Setting.Directed} if each edge leads from its first node to its "
                + $"second.{sides}");
            return GraphKind.Undirected;
        }

        string example = $"{Quote.Of(labels[census.Example.Source])} and {Quote.Of(labels[census.Example.Target])}";
        throw log.Error(census.BothWays < census.Pairs
            ? $"{census.BothWays} of its {census.Pairs} pairs, such as {example}, are listed both ways, so it may "
                + $"be directed. {Ask} If the two columns name different things, give {Setting.Bipartite}."
            : $"its pairs are listed both ways, but not equally often or not with one weight, so it may be directed. "
                + Ask);
    }

    private void DropEdges(Listing[] listings, bool undirected, bool halve)
    {
        bool loops = options.Allow.HasFlag(Allow.Loops);
        var unwanted = options.Allow.HasFlag(Allow.MultiEdges) ? Listing.First : Listing.Repeat;
        if (undirected && (halve || unwanted == Listing.Repeat))
            unwanted |= Listing.Mirror;

        var all = CollectionsMarshal.AsSpan(edges);
        List<int>? rows = EdgeData.IsEmpty && Lines is null ? null : [];
        int kept = 0;
        long mirrors = 0;
        for (int row = 0; row < all.Length; row++)
        {
            if (all[row].IsLoop && !loops)
            {
                droppedLoops++;
            }
            else if ((listings[row] & unwanted) == 0)
            {
                all[kept++] = all[row];
                rows?.Add(row);
            }
            else if ((halve || IsAdjacency) && (listings[row] & unwanted) == Listing.Mirror)
            {
                mirrors++;
            }
            else
            {
                droppedRepeats++;
            }
        }

        CollectionsMarshal.SetCount(edges, kept);
        if (rows is not null && kept < all.Length)
            SelectData(rows);
        if (droppedLoops > 0)
            log.Warn($"dropped {Quote.Count(droppedLoops, "loop")}. To keep loops, give {Setting.Allow.To("loops")}.");
        if (droppedRepeats > 0)
        {
            log.Warn($"dropped {Quote.Count(droppedRepeats, "repeated edge")}. "
                + (options.WeightColumn is null
                    ? Message.Of($"To keep repeats, give {Setting.Allow.To("multi-edges")}.")
                    : "Each pair keeps its first weight."));
        }

        droppedRepeats += IsAdjacency ? 0 : mirrors;
    }
}
