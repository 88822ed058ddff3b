using System.Numerics;
using System.Runtime.CompilerServices;
using KSwitch.Graphs;

namespace KSwitch.Statistics.Local;

/// <summary>The edges that have both ends in a set. One pass over the edges serves 64 sets, a bit for each.</summary>
internal static class InnerEdges
{
    private const int Bits = 64;

    private interface IReader
    {
        void Read(int set, Edge edge);
    }

    public static SetMeasure Count(NodeSets sets) => Of(sets, (graph, values) =>
    {
        values.Clear();
        Visit(graph, sets.Members, new Counter(values));
    });

    public static SetMeasure LargestComponent(NodeSets sets) => Of(sets, (graph, values) =>
    {
        DisjointSets[] pieces = Array.ConvertAll(sets.Members, members => new DisjointSets(members.Length));
        Visit(graph, sets.Members, new Joiner(sets.Members, pieces));
        for (int set = 0; set < pieces.Length; set++)
            values[set] = pieces[set].LargestSize();
    });

    private static SetMeasure Of(NodeSets sets, LocalValues fill) =>
        new(sets, new(fill, IsCount: true) { Steps = sets.Members.Sum(members => (double)members.Length) }, sets.Hash);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Visit<TReader>(GraphView graph, int[][] sets, TReader reader)
        where TReader : IReader, allows ref struct
    {
        ulong[] marks = graph.Shared<Marks>().Of;
        for (int first = 0; first < sets.Length; first += Bits)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            Array.Clear(marks);
            for (int set = first; set < Math.Min(first + Bits, sets.Length); set++)
            {
                foreach (int member in sets[set])
                    marks[member] |= 1UL << (set - first);
            }

            foreach (Edge edge in graph.EdgeSpan)
            {
                for (ulong both = marks[edge.Source] & marks[edge.Target]; both != 0; both &= both - 1)
                    reader.Read(first + BitOperations.TrailingZeroCount(both), edge);
            }
        }
    }

    private readonly ref struct Counter(Span<double> counts) : IReader
    {
        private readonly Span<double> counts = counts;

        public void Read(int set, Edge edge) => counts[set]++;
    }

    private readonly struct Joiner(int[][] sets, DisjointSets[] pieces) : IReader
    {
        public void Read(int set, Edge edge) =>
            pieces[set].Join(Array.BinarySearch(sets[set], edge.Source), Array.BinarySearch(sets[set], edge.Target));
    }

    private sealed class Marks : ISharedWork
    {
        public ulong[] Of { get; private set; } = [];

        public bool SuitsAnyDegrees => true;

        public void Update(GraphView graph) => Of = Of is [] ? new ulong[graph.NodeCount] : Of;
    }
}
