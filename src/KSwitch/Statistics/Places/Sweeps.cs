using System.Numerics;
using KSwitch.Graphs;
using KSwitch.Graphs.Metrics;

namespace KSwitch.Statistics.Places;

/// <summary>Distances to the partners of a few left nodes at once, a node in each lane of a vector.</summary>
/// <remarks>No lane affects another, so the results do not depend on the width of the processor's vectors.</remarks>
internal abstract class Sweeps
{
    public static int Lanes => Vector<double>.Count;

    /// <summary>The view's own, for the distances of its starter.</summary>
    public static Sweeps Of(GraphView graph) => graph.Shared<Holder>().Sweeps!;

    /// <summary>Roughly the steps that one takes for all the left nodes.</summary>
    public static double Steps(Graph starter) => starter.Metric is TreeMetric tree
        ? (double)starter.LeftCount * tree.Parents.Length / 2
        : starter.Degrees().Out.Sum(degree => (double)degree * degree);

    /// <summary>The sum over ordered pairs of a node's partners, of their distance times both weights.</summary>
    public abstract Vector<double> PairSums(Partners partners, ReadOnlySpan<int> nodes);

    /// <summary>For each place, the distance to a node's nearest partner. It holds until the next call.</summary>
    public abstract ReadOnlySpan<Vector<double>> Nearest(Partners partners, ReadOnlySpan<int> nodes);

    /// <summary>The same to the nearest other partner, at the places that are partners.</summary>
    public abstract ReadOnlySpan<Vector<double>> NearestOther(Partners partners, ReadOnlySpan<int> nodes);

    private sealed class Holder : ISharedWork
    {
        public Sweeps? Sweeps { get; private set; }

        public bool SuitsAnyDegrees => true;

        public void Update(GraphView graph) => Sweeps ??=
            graph.Starter.Metric is TreeMetric tree ? new TreeSweeps(tree) : new PairSweeps(graph.Starter.Metric!);
    }
}
