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
        return Observable.Real("assortativity", graph =>
        {
            // The sum is at most (2m)², which fits.
            ulong products = 0;
            foreach (var (source, target) in graph.EdgeSpan)
                products += (ulong)((long)outgoing[source] * incoming[target]);
            return (double)(((Int128)products * ends.Readings * ends.Count) - (sourceSum * targetSum)) / scale;
        });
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
