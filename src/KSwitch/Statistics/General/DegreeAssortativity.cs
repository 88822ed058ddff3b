using System.Numerics;
using System.Runtime.CompilerServices;

namespace KSwitch.Statistics.General;

/// <summary>
/// The correlation of the degrees at the two ends of an edge; for arcs, of the source's out-degree with the target's
/// in-degree. The degrees fix the means and variances, so only the sum of products changes from graph to graph.
/// </summary>
internal static class DegreeAssortativity
{
    public static Observable Bind(Graph starter) => starter.DegreesVary
        ? Observable.Real("assortativity", graph => WithDegreesOf(graph.SameDegrees).Value(graph))
        : WithDegreesOf(starter);

    private static Observable WithDegreesOf(Graph starter)
    {
        var ends = new EdgeEnds(starter);
        int[] outgoing = ends.Out, incoming = ends.In;
        var (sourceSum, sourceSpread) = Moments(outgoing, ends.Count);
        var (targetSum, targetSpread) = Moments(incoming, ends.Count);
        double scale = Math.Sqrt((double)sourceSpread * (double)targetSpread);
        Func<GraphView, ulong> sum = outgoing.Concat(incoming).All(degree => degree <= ushort.MaxValue)
            ? Summing<ushort>(outgoing, incoming)
            : Summing<uint>(outgoing, incoming);
        return Observable.Real("assortativity", graph =>
            (double)(((Int128)sum(graph) * ends.Readings * ends.Count) - (sourceSum * targetSum)) / scale);
    }

    /// <summary>Sums the products of the degrees, from tables in the type that takes the least cache.</summary>
    private static Func<GraphView, ulong> Summing<T>(int[] outgoing, int[] incoming)
        where T : IBinaryInteger<T>
    {
        T[] ofSource = Array.ConvertAll(outgoing, T.CreateTruncating);
        T[] ofTarget = incoming == outgoing ? ofSource : Array.ConvertAll(incoming, T.CreateTruncating);
        return graph => Sum(graph.EdgeSpan, ofSource, ofTarget);
    }

    /// <remarks>The sum is at most (2m)², which fits.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ulong Sum<T>(ReadOnlySpan<Edge> edges, T[] ofSource, T[] ofTarget)
        where T : IBinaryInteger<T>
    {
        ulong products = 0;
        foreach (var (source, target) in edges)
            products += ulong.CreateTruncating(ofSource[source]) * ulong.CreateTruncating(ofTarget[target]);
        return products;
    }

    /// <summary>The sum of the degrees over edge ends, and their variance times the squared number of ends.</summary>
    private static (Int128 Sum, Int128 Spread) Moments(int[] degrees, long ends)
    {
        Int128 sum = 0, squares = 0;
        foreach (long degree in degrees)
        {
            sum += degree * degree;
            squares += Math.BigMul(degree * degree, degree);
        }

        return (sum, (squares * ends) - (sum * sum));
    }
}
