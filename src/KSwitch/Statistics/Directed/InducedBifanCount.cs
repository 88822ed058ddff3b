using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Directed;

/// <summary>Bi-fans with no further arc among their four nodes, each found from its node of highest degree.</summary>
internal sealed class InducedBifanCount : ISharedWork
{
    /// <summary>
    /// The wedges from the top, numbered from 1 and chained by far node from <see cref="lastWedge"/>.
    /// </summary>
    private readonly List<(int Middle, int Previous)> wedges = [];
    private readonly List<int> fars = [];
    private readonly List<int> middles = [];
    private bool[] isMiddle = [];
    private int[] lastWedge = [];
    private AdjacencyLists? oneWayOut;
    private AdjacencyLists? oneWayIn;
    private long bifans;

    public static long Count(GraphView graph) => graph.Shared<InducedBifanCount>().bifans;

    public void Update(GraphView graph)
    {
        var links = graph.Shared<ForwardLists>();
        var (outgoing, incoming) = ListOneWayArcs(graph, links);
        isMiddle = Buffers.Cleared(isMiddle, graph.NodeCount);
        lastWedge = Buffers.Cleared(lastWedge, graph.NodeCount);
        bifans = 0;
        for (int top = 0; top < graph.NodeCount; top++)
            bifans += CountFrom(top, outgoing, incoming, links) + CountFrom(top, incoming, outgoing, links);
    }

    private static bool AreLinked(ForwardLists links, int lower, int higher)
    {
        foreach (var link in links[lower])
        {
            if (link.Node == higher)
                return true;
        }

        return false;
    }

    private (AdjacencyLists Out, AdjacencyLists In) ListOneWayArcs(GraphView graph, ForwardLists links)
    {
        if (oneWayOut is null || oneWayIn is null)
        {
            var (outgoing, incoming) = graph.SameDegrees.Degrees();
            oneWayOut = new(Array.ConvertAll(links.Order.NodeAt, node => outgoing[node]));
            oneWayIn = new(Array.ConvertAll(links.Order.NodeAt, node => incoming[node]));
        }

        oneWayOut.Clear();
        oneWayIn.Clear();
        for (int u = 0; u < links.NodeCount; u++)
        {
            foreach (var link in links[u])
            {
                if (link.Arcs == Dyad.Mutual)
                    continue;
                var (source, target) = link.Arcs == Dyad.Forward ? (u, link.Node) : (link.Node, u);
                oneWayOut.Add(source, target);
                oneWayIn.Add(target, source);
            }
        }

        return (oneWayOut, oneWayIn);
    }

    private long CountFrom(int top, AdjacencyLists there, AdjacencyLists back, ForwardLists links)
    {
        wedges.Clear();
        fars.Clear();
        foreach (int middle in there[top])
        {
            foreach (int far in middle < top ? back[middle] : [])
            {
                if (far >= top)
                    continue;
                if (lastWedge[far] == 0)
                    fars.Add(far);
                wedges.Add((middle, lastWedge[far]));
                lastWedge[far] = wedges.Count;
            }
        }

        long found = 0;
        foreach (int far in fars)
        {
            middles.Clear();
            for (int wedge = lastWedge[far]; wedge > 0; wedge = wedges[wedge - 1].Previous)
                middles.Add(wedges[wedge - 1].Middle);
            lastWedge[far] = 0;
            if (middles.Count > 1 && !AreLinked(links, far, top))
                found += UnlinkedPairsOfMiddles(links);
        }

        return found;
    }

    private long UnlinkedPairsOfMiddles(ForwardLists links)
    {
        long pairs = Counts.Pairs(middles.Count);
        foreach (int middle in middles)
            isMiddle[middle] = true;
        foreach (int middle in middles)
        {
            foreach (var link in links[middle])
                pairs -= isMiddle[link.Node] ? 1 : 0;
        }

        foreach (int middle in middles)
            isMiddle[middle] = false;
        return pairs;
    }
}
