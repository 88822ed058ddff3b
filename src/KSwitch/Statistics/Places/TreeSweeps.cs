using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using KSwitch.Graphs.Metrics;

namespace KSwitch.Statistics.Places;

/// <summary>Passes from the tips of a tree to its root and back, so that time and memory follow its size.</summary>
internal sealed class TreeSweeps(TreeMetric tree) : Sweeps
{
    private static readonly Vector<double> Far = new(double.PositiveInfinity);

    private readonly Vector<double>[] below = new Vector<double>[tree.Parents.Length];
    private Vector<double>[]? second;

    /// <remarks>A branch is on the path of each pair that has one partner below it.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override Vector<double> PairSums(Partners partners, ReadOnlySpan<int> nodes)
    {
        var (held, parents, lengths) = (below, tree.Parents, tree.Lengths);
        Array.Clear(held);
        Span<double> cells = MemoryMarshal.Cast<Vector<double>, double>(held.AsSpan());
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            var places = partners.Of(nodes[lane]);
            var weights = partners.WeightsOf(nodes[lane]);
            for (int i = 0; i < places.Length; i++)
                cells[(places[i] * Lanes) + lane] += weights[i];
        }

        for (int vertex = 0; vertex < held.Length - 1; vertex++)
            held[parents[vertex]] += held[vertex];
        Vector<double> all = held[^1], sum = default;
        for (int vertex = 0; vertex < held.Length - 1; vertex++)
            sum += lengths[vertex] * held[vertex] * (all - held[vertex]);
        return 2 * sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Vector<double>> Nearest(Partners partners, ReadOnlySpan<int> nodes)
    {
        var (near, parents, lengths) = (Marked(partners, nodes), tree.Parents, tree.Lengths);
        for (int vertex = 0; vertex < near.Length - 1; vertex++)
        {
            ref Vector<double> above = ref near[parents[vertex]];
            above = Vector.MinNative(above, near[vertex] + new Vector<double>(lengths[vertex]));
        }

        for (int vertex = near.Length - 2; vertex >= 0; vertex--)
            near[vertex] = Vector.MinNative(near[vertex], near[parents[vertex]] + new Vector<double>(lengths[vertex]));
        return near;
    }

    /// <remarks>
    /// Each vertex learns the nearest partners in its two nearest directions: first below it, and then above. A
    /// partner's own nearest is itself, so its second is the one that is asked for.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<Vector<double>> NearestOther(Partners partners, ReadOnlySpan<int> nodes)
    {
        var (first, parents, lengths) = (Marked(partners, nodes), tree.Parents, tree.Lengths);
        Vector<double>[] next = second ??= new Vector<double>[first.Length];
        Array.Fill(next, Far);
        for (int vertex = 0; vertex < first.Length - 1; vertex++)
        {
            var (parent, offered) = (parents[vertex], first[vertex] + new Vector<double>(lengths[vertex]));
            next[parent] = Vector.MinNative(next[parent], Vector.MaxNative(first[parent], offered));
            first[parent] = Vector.MinNative(first[parent], offered);
        }

        for (int vertex = first.Length - 2; vertex >= 0; vertex--)
        {
            var (parent, length) = (parents[vertex], new Vector<double>(lengths[vertex]));
            Vector<double> outside = length + Vector.ConditionalSelect(
                Vector.Equals(first[vertex] + length, first[parent]), next[parent], first[parent]);
            next[vertex] = Vector.MinNative(next[vertex], Vector.MaxNative(first[vertex], outside));
            first[vertex] = Vector.MinNative(first[vertex], outside);
        }

        return next;
    }

    /// <summary>0 at the partners, and far everywhere else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector<double>[] Marked(Partners partners, ReadOnlySpan<int> nodes)
    {
        Array.Fill(below, Far);
        Span<double> cells = MemoryMarshal.Cast<Vector<double>, double>(below.AsSpan());
        for (int lane = 0; lane < nodes.Length; lane++)
        {
            foreach (int place in partners.Of(nodes[lane]))
                cells[(place * Lanes) + lane] = 0;
        }

        return below;
    }
}
