using System.Runtime.CompilerServices;

namespace KSwitch.Constraints.Tracking;

/// <summary>Finds the weak components that some edges lie in, without walking through the largest.</summary>
/// <remarks>
/// One search starts from each edge. They take turns, and merge when they meet. Once only one is unfinished, it is all
/// that is left; so the cost is that of the small components, or of the searches meeting, and not of the graph.
/// </remarks>
internal sealed class ComponentSearch(GraphView graph)
{
    private const int None = -1;

    /// <summary>A node is seen if its mark is <see cref="firstMark"/> or more; the excess names the search.</summary>
    private readonly long[] marks = new long[graph.NodeCount];

    /// <summary>The queues, as lists linked through the nodes.</summary>
    private readonly int[] behind = new int[graph.NodeCount];
    private Search[] searches = [];
    private long firstMark = 1;
    private int unfinished;

    /// <summary>A search that has this many nodes is never taken further.</summary>
    private int enough;

    /// <summary>Lists the sizes of the components, in no order.</summary>
    /// <param name="edges">Edges of the graph as it stands.</param>
    /// <param name="sizes">Receives the sizes.</param>
    /// <param name="large">A size that stands for itself and any that is larger.</param>
    /// <param name="hasOneLarge">Whether only one component can be large, so that searches in it need not meet.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<Edge> edges, List<int> sizes, int large, bool hasOneLarge)
    {
        enough = hasOneLarge ? large : int.MaxValue;
        Start(edges);
        sizes.Clear();
        for (int turn = 0, idle = 0; idle < edges.Length; turn = turn + 1 == edges.Length ? 0 : turn + 1)
        {
            ref Search search = ref searches[turn];
            bool isLarge = search.Size >= large;
            idle++;
            if (search.MergedInto != turn || search.IsFinished || (isLarge && (hasOneLarge || unfinished == 1)))
                continue;
            idle = 0;
            if (search.Front != None)
            {
                Expand(turn, stopWhenAlone: isLarge);
                continue;
            }

            search.IsFinished = true;
            unfinished--;
            sizes.Add(Math.Min(search.Size, large));
        }

        if (unfinished > 0)
            sizes.Add(large);
        firstMark += edges.Length;
    }

    private void Start(ReadOnlySpan<Edge> edges)
    {
        if (searches.Length < edges.Length)
            searches = new Search[edges.Length];
        unfinished = edges.Length;
        for (int i = 0; i < edges.Length; i++)
        {
            searches[i] = new() { MergedInto = i, Front = None, Back = None };
            Visit(i, [edges[i].Source, edges[i].Target], stopWhenAlone: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Expand(int index, bool stopWhenAlone)
    {
        int node = searches[index].Front;
        searches[index].Front = behind[node];
        Visit(index, graph.Out[node], stopWhenAlone);
        if (graph.Kind == GraphKind.Directed)
            Visit(index, graph.In[node], stopWhenAlone);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(int index, ReadOnlySpan<int> nodes, bool stopWhenAlone)
    {
        ref Search search = ref searches[index];
        long first = firstMark, own = first + index;
        foreach (int node in nodes)
        {
            long mark = marks[node];
            if (mark < first)
            {
                marks[node] = own;
                behind[node] = None;
                Append(ref search, node, node, 1);
                if (search.Size >= enough)
                    return;
            }
            else if (mark != own && Absorb(index, (int)(mark - first)) && stopWhenAlone && unfinished == 1)
            {
                return;
            }
        }
    }

    private bool Absorb(int index, int other)
    {
        while (searches[other].MergedInto != other)
            other = searches[other].MergedInto;
        if (other == index)
            return false;
        searches[other].MergedInto = index;
        Append(ref searches[index], searches[other].Front, searches[other].Back, searches[other].Size);
        unfinished--;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(ref Search search, int front, int back, int size)
    {
        search.Size += size;
        if (front == None)
            return;
        if (search.Front == None)
            search.Front = front;
        else
            behind[search.Back] = front;
        search.Back = back;
    }

    private struct Search
    {
        public int MergedInto;
        public int Front;
        public int Back;
        public int Size;
        public bool IsFinished;
    }
}
