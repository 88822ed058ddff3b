using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using KSwitch.Switching;
using KSwitch.Switching.Sets;

namespace KSwitch.Constraints.Tracking;

/// <summary>Triangles or directed 3-cycles in a small simple graph, by AND and popcount on rows of bits.</summary>
/// <remarks>It tries a switch on its own rows, so the walker needs no lists and writes nothing on refusal.</remarks>
internal sealed unsafe class DenseTriangleTracker(KeptCount rule, GraphView graph)
    : CountTracker(rule, graph, needsNeighbors: false)
{
    private readonly NodeRows rows = new(graph.Starter);
    private Switch? tried;

    public override bool IsStandalone => true;

    public override void Reset()
    {
        base.Reset();
        tried = null;
        rows.Fill(Graph.EdgeSpan);
    }

    /// <summary>
    /// Whether any switch of these edges must lose too many triangles, however it permutes them: one lies in a
    /// triangle, and no two have a node within one step of both, so that none can be made. Such edges are distinct.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool RulesOut(Edge[] edges, ReadOnlySpan<int> drawn, int turning)
    {
        Vector256<ulong> shared = default, closing = default;
        for (int word = 0; word < rows.Stride; word += Vector256<ulong>.Count)
        {
            Vector256<ulong> seen = default;
            foreach (int draw in drawn)
            {
                var (source, target) = edges[draw >> turning];
                var (onward, back) = (Vector256.Load(rows.Out(target) + word), Vector256.Load(rows.In(source) + word));
                var near = onward | back
                    | Vector256.Load(rows.Out(source) + word) | Vector256.Load(rows.In(target) + word);
                closing |= onward & back;
                shared |= seen & near;
                seen |= near;
            }
        }

        return shared == default && closing != default && LeastGain == 0;
    }

    /// <summary>Where no triangle has two of the switch's edges, the present rows bound the gain from above.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool RulesOut(Switch change)
    {
        ReadOnlySpan<Edge> removed = change.Removed, added = change.Added;
        long most = 0;
        for (int i = 0; i < removed.Length; i++)
            most += rows.Closed(added[i]) - rows.Closed(removed[i]);
        return most < LeastGain && change.HasDistinctEnds();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Foresee(Switch change, bool strict)
    {
        long gain = 0;
        foreach (Edge edge in change.Removed)
        {
            gain -= rows.Closed(edge);
            rows.Flip(edge);
        }

        foreach (Edge edge in change.Added)
        {
            gain += rows.Closed(edge);
            rows.Flip(edge);
        }

        tried = change;
        Expect(gain);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool ForeseeSwap(int a, int b, int c, int d)
    {
        if (!rows.Admits(a, b, c, d))
            return false;
        Expect(rows.GainOfSwap(a, b, c, d));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void AcceptSwap(int a, int b, int c, int d)
    {
        rows.Swap(a, b, c, d);
        Conclude(accepted: true);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Settle(bool accepted)
    {
        base.Settle(accepted);
        for (int i = 0; !accepted && i < tried?.Size; i++)
        {
            rows.Flip(tried.Removed[i]);
            rows.Flip(tried.Added[i]);
        }

        tried = null;
    }
}
