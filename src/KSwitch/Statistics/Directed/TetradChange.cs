using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;
using static KSwitch.Statistics.Directed.TetradTypes;

namespace KSwitch.Statistics.Directed;

/// <summary>What a new arc does to one count of the <see cref="TetradCensus"/>.</summary>
/// <remarks>
/// Any two neighbours of its ends are first taken as unlinked, which needs only the number of each kind. Their own
/// links then correct that, and bring in the nodes two steps away.
/// </remarks>
internal sealed class TetradChange : ISharedWork
{
    private readonly List<int> near = [];
    private byte[] kindOf = [], dyadTo = [];

    public void Update(GraphView graph)
    {
        if (kindOf.Length == 0)
            (kindOf, dyadTo) = (new byte[graph.NodeCount], new byte[graph.NodeCount]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Of(GraphView graph, int u, int v, int type)
    {
        Meet(graph.Out[u], Dyad.Forward);
        Meet(graph.In[u], Dyad.Backward);
        Meet(graph.Out[v], Dyad.Forward << 2);
        Meet(graph.In[v], Dyad.Backward << 2);
        int[] typeOf = OfCode;
        int back = kindOf[v] & Dyad.Backward, present = 0;
        int Gain(int code) =>
            (typeOf[code | back | Dyad.Forward] == type ? 1 : 0) - (typeOf[code | back] == type ? 1 : 0);
        Span<int> ofKind = stackalloc int[TetradCensus.Kinds];
        long change = 0;
        foreach (int third in near)
        {
            if (third == u || third == v)
                continue;
            int code = kindOf[third] << Third;
            ofKind[kindOf[third]]++;
            present |= 1 << kindOf[third];
            foreach (int fourth in graph.Out[third])
                dyadTo[fourth] = Dyad.Forward;
            foreach (int fourth in graph.In[third])
                dyadTo[fourth] |= Dyad.Backward;
            dyadTo[u] = dyadTo[v] = 0;
            Correct(graph.Out[third], third, code);
            Correct(graph.In[third], third, code);
        }

        for (; present != 0; present &= present - 1)
        {
            int kind = BitOperations.TrailingZeroCount(present);
            for (int others = present; others != 0; others &= others - 1)
            {
                int other = BitOperations.TrailingZeroCount(others);
                long ways = kind == other ? Counts.Pairs(ofKind[kind]) : (long)ofKind[kind] * ofKind[other];
                change += ways * Gain((kind << Third) | (other << Fourth));
            }
        }

        foreach (int node in near)
            kindOf[node] = 0;
        near.Clear();
        return change;

        void Correct(ReadOnlySpan<int> fourths, int third, int code)
        {
            foreach (int fourth in fourths)
            {
                int apart = code | (kindOf[fourth] << Fourth);
                if (dyadTo[fourth] != 0 && (kindOf[fourth] == 0 || fourth > third))
                    change += Gain(apart | (dyadTo[fourth] << Last)) - Gain(apart);
                dyadTo[fourth] = 0;
            }
        }
    }

    private void Meet(ReadOnlySpan<int> nodes, int bit)
    {
        foreach (int node in nodes)
        {
            if (kindOf[node] == 0)
                near.Add(node);
            kindOf[node] |= (byte)bit;
        }
    }
}
