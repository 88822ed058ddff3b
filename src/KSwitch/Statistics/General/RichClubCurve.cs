using System.Globalization;
using System.Runtime.CompilerServices;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.General;

/// <summary>For a degree k, the share of the possible links among the nodes of higher degree that are there.</summary>
internal sealed class RichClubCurve : Tallies.IFamily
{
    private readonly Graph starter;
    private readonly int[] thresholds;

    /// <summary>For each node, the number of clubs that it is in: those of the lowest thresholds.</summary>
    private readonly int[] clubsOf;
    private readonly long[] possible;

    private RichClubCurve(Graph starter, int[] degrees, int[] thresholds)
    {
        this.starter = starter;
        this.thresholds = thresholds;
        clubsOf = Array.ConvertAll(
            degrees, degree => Array.BinarySearch(thresholds, degree) is var at && at < 0 ? ~at : at);
        possible = [.. Possible()];
    }

    public int Size => 2 * Clubs;

    private int Clubs => thresholds.Length + 1;

    /// <summary>The curve at each degree that some node has, since the club is the same up to the next.</summary>
    public static IEnumerable<Observable> All(Graph starter)
    {
        int[] degrees = DegreeOrder.TotalDegrees(starter);
        var curve = new RichClubCurve(starter, degrees, [.. degrees.Where(degree => degree > 0).Distinct().Order()]);
        Observable[] members = [.. curve.Members().Where(club => club.Possible > 0).Select(club => club.Density)];
        return members.Length > 0 ? members : At(starter, [0]);
    }

    public static StatisticBinder Above(string text)
    {
        int[] thresholds = Thresholds.Parse("rich-club", text);
        return starter => At(starter, thresholds);
    }

    /// <summary>Entry i is the number of links in at least i clubs. The numbers that there could be follow.</summary>
    public void Tally(GraphView graph, long[] counts)
    {
        Graph shown = graph.SameDegrees;
        (starter.DegreesVary ? new(shown, DegreeOrder.TotalDegrees(shown), thresholds) : this).Count(graph, counts);
    }

    private static IEnumerable<Observable> At(Graph starter, int[] thresholds) =>
        new RichClubCurve(starter, DegreeOrder.TotalDegrees(starter), thresholds)
            .Members().Select(club => club.Density);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(GraphView graph, long[] counts)
    {
        possible.CopyTo(counts, Clubs + 1);
        if (starter.Allows == Allow.None)
        {
            // With no loop or repeat to leave out, the lists of neighbours need not be built.
            int entries = starter.Kind == GraphKind.Directed ? 1 : 2;
            foreach (var (source, target) in graph.EdgeSpan)
            {
                int lead = clubsOf[source] - clubsOf[target];
                counts[clubsOf[target] + (lead & (lead >> 31))] += entries;
            }
        }
        else
        {
            for (int node = 0; node < clubsOf.Length; node++)
            {
                foreach (int neighbor in graph.Out[node])
                    counts[Math.Min(clubsOf[node], clubsOf[neighbor])]++;
            }
        }

        for (int clubs = Clubs - 2; clubs > 0; clubs--)
            counts[clubs] += counts[clubs + 1];
    }

    private IEnumerable<(Observable Density, long Possible)> Members() => thresholds.Select((k, club) => (
        Observable.Real(string.Create(CultureInfo.InvariantCulture, $"rich-club:{k}"), graph =>
        {
            long[] counts = Tallies.Of(graph, this);
            return Counts.Ratio(counts[club + 1], counts[Clubs + club + 1]);
        }),
        possible[club]));

    /// <summary>Links are counted as entries of the lists of neighbours: twice each, unless they are arcs.</summary>
    private IEnumerable<long> Possible()
    {
        long[] leftIn = new long[Clubs], allIn = new long[Clubs];
        for (int node = 0; node < clubsOf.Length; node++)
        {
            allIn[clubsOf[node]]++;
            leftIn[clubsOf[node]] += node < starter.LeftCount ? 1 : 0;
        }

        long left = starter.LeftCount, all = starter.NodeCount;
        for (int club = 0; club < thresholds.Length; club++)
        {
            (left, all) = (left - leftIn[club], all - allIn[club]);
            yield return starter.Kind == GraphKind.Bipartite ? 2 * left * (all - left) : all * (all - 1);
        }
    }
}
