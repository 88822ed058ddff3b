using System.Runtime.InteropServices;
using KSwitch.Formats.Checks;
using KSwitch.Messages;

namespace KSwitch.Formats.Building;

// Which side of a bipartite graph each node is on.
internal sealed partial class GraphBuilder
{
    /// <summary>An attribute "type" may mark sides if no more than one edge in this many is within one.</summary>
    private const int FewWithin = 10;

    /// <summary>How many nodes are the source of some edge, and how many the target.</summary>
    public (int Sources, int Targets) CountEnds()
    {
        var (isSource, isTarget) = MarkEnds();
        return (isSource.AsSpan().Count(true), isTarget.AsSpan().Count(true));
    }

    private (bool[] IsSource, bool[] IsTarget) MarkEnds()
    {
        bool[] isSource = new bool[labels.Count], isTarget = new bool[labels.Count];
        foreach (var (source, target) in edges)
            isSource[source] = isTarget[target] = true;
        return (isSource, isTarget);
    }

    private bool AreEndsApart()
    {
        var (isSource, isTarget) = MarkEnds();
        return !isSource.Where((source, node) => source && isTarget[node]).Any();
    }

    /// <summary>Puts the left side first, if the graph has sides, and returns its size.</summary>
    private int SeparateSides(ref GraphKind? kind)
    {
        bool[]? onRight = null;
        if (LeftCount is int given)
        {
            onRight = [.. labels.Select((_, node) => node >= given)];
        }
        else if (ListsNodes && (kind == GraphKind.Bipartite || (kind == GraphKind.Undirected && options.Kind is null)))
        {
            onRight = SidesFromAttribute(announce: kind != GraphKind.Bipartite);
            kind = onRight is null ? kind : GraphKind.Bipartite;
        }

        if (kind != GraphKind.Bipartite && Declared != GraphKind.Bipartite)
            return 0;
        if (onRight is null)
            return SplitByEnds();
        foreach (ref var edge in CollectionsMarshal.AsSpan(edges))
        {
            if (onRight[edge.Source] != onRight[edge.Target])
            {
                edge = onRight[edge.Source] && kind == GraphKind.Bipartite ? edge.Reversed : edge;
            }
            else if (kind == GraphKind.Bipartite)
            {
                throw log.Error($"{Quote.Of(labels[edge.Source])} and {Quote.Of(labels[edge.Target])} are linked, "
                    + $"but on the same side. Mend {log.Noun}, or give {Setting.Undirected} or {Setting.Directed}.");
            }
        }

        return LeftCount ?? Renumber(Array.ConvertAll(onRight, right => !right), onRight);
    }

    /// <summary>NetworkX marks sides with the attribute "bipartite", and igraph with "type".</summary>
    private bool[]? SidesFromAttribute(bool announce)
    {
        foreach (string name in (string[])[SideLabels.Attribute, SideLabels.IgraphsAttribute])
        {
            if (NodeData.Find(name) is not { } column)
                continue;
            bool?[] sides = [.. labels.Select((_, node) => SideLabels.IsRight(column[node]))];
            if (sides.Contains(null) || sides.Distinct().Count() < 2)
                continue;

            // Asked for sides, the caller refuses an edge within one; but "type" may mean something else.
            if (edges.FindAll(edge => sides[edge.Source] == sides[edge.Target]) is [var (source, target), ..] within
                && (announce || (name != SideLabels.Attribute && AreEndsApart())))
            {
                if (announce && (name == SideLabels.Attribute || FewWithin * within.Count <= edges.Count))
                    Losses.Sides(name, labels[source], labels[target], within.Count, log);
                continue;
            }

            if (name == SideLabels.Attribute)
            {
                NodeData.Remove(name);
            }
            else if (announce)
            {
                log.Assume($"the network was read as bipartite, with the sides in the attribute 'type'. Confirm that "
                    + $"with {Setting.Bipartite}, or give {Setting.Undirected}.");
            }

            return Array.ConvertAll(sides, side => side == true);
        }

        return null;
    }

    /// <summary>
    /// Sources are on the left and targets on the right. In a table, an id that is both names two nodes.
    /// </summary>
    private int SplitByEnds()
    {
        var (onLeft, onRight) = MarkEnds();
        for (int node = 0; node < labels.Count; node++)
        {
            if (onLeft[node] && onRight[node] && ListsNodes)
            {
                throw log.Error($"{Quote.Of(labels[node])} is both a source and a target, so its side is unknown. "
                    + $"Give every node the attribute 'bipartite', 0 or 1, or leave out {Setting.Bipartite}.");
            }

            if (!onLeft[node] && !onRight[node])
            {
                onLeft[node] = true;
                log.WarnOnce("sides", $"isolated nodes, such as {Quote.Of(labels[node])}, were put on the left side.");
            }
        }

        return Renumber(onLeft, onRight);
    }

    private int Renumber(bool[] onLeft, bool[] onRight)
    {
        List<int> order = [];
        int[] asLeft = Place(onLeft);
        int left = order.Count;
        int[] asRight = Place(onRight);
        foreach (ref var edge in CollectionsMarshal.AsSpan(edges))
            edge = new(asLeft[edge.Source], asRight[edge.Target]);
        labels = order.ConvertAll(node => labels[node]);
        NodeData.Select(order);
        return left;

        int[] Place(bool[] members)
        {
            int[] places = new int[members.Length];
            for (int node = 0; node < members.Length; node++)
            {
                places[node] = order.Count;
                if (members[node])
                    order.Add(node);
            }

            return places;
        }
    }

    /// <summary>A bipartite file read as another kind still has distinct nodes on its two sides.</summary>
    private List<string> MergeSides(int left)
    {
        var distinct = SideLabels.Distinct(labels, left);
        if (distinct != labels)
            log.Warn($"its two sides share ids, so nodes are labelled like {Quote.Of(distinct[0])}.");
        return [.. distinct];
    }
}
