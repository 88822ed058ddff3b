using System.Globalization;
using KSwitch.Graphs;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Weighted;

/// <summary>
/// Opsahl's weighted rich club: for a degree k, the weight of the links among the nodes of higher degree, over that of
/// as many of the graph's heaviest links. Loops are left out.
/// </summary>
internal sealed class WeightedRichClub : ISharedWork
{
    /// <summary>Entry k is for the links among the nodes of degree k or more.</summary>
    private (int Links, double Weight)[] clubs = [];

    /// <summary>Entry n is the weight of the n heaviest links.</summary>
    private double[] heaviest = [];

    /// <summary>The curve at each degree that some node has, as far as the network's own club has a link.</summary>
    public static IEnumerable<Observable> All(Graph starter)
    {
        var view = new GraphView(starter);
        var members = Degrees(view).Where(degree => degree > 0).Distinct().Order().Select(Member);
        return members.Where(member => !double.IsNaN(member.Value(view))).DefaultIfEmpty(Member(0));
    }

    public static StatisticBinder Above(string text)
    {
        int[] thresholds = Thresholds.Parse("weighted-rich-club", text);
        return _ => thresholds.Select(Member);
    }

    public void Update(GraphView graph)
    {
        int[] degrees = Degrees(graph);
        bool isNew = heaviest.Length == 0 || graph.Starter.Allows.HasFlag(Allow.Loops);
        List<double> weights = [];
        clubs = Buffers.Cleared(clubs, degrees.Max() + 1);
        for (int slot = 0; slot < graph.EdgeSpan.Length; slot++)
        {
            if (graph.EdgeSpan[slot] is not { IsLoop: false } edge)
                continue;
            ref var club = ref clubs[Math.Min(degrees[edge.Source], degrees[edge.Target])];
            club = (club.Links + 1, club.Weight + graph.WeightSpan[slot]);
            if (isNew)
                weights.Add(graph.WeightSpan[slot]);
        }

        for (int k = clubs.Length - 2; k >= 0; k--)
            clubs[k] = (clubs[k].Links + clubs[k + 1].Links, clubs[k].Weight + clubs[k + 1].Weight);
        double sum = 0;
        heaviest = isNew ? [0, .. weights.OrderDescending().Select(weight => sum += weight)] : heaviest;
    }

    private static Observable Member(int k) => Observable.Real(
        string.Create(CultureInfo.InvariantCulture, $"weighted-rich-club:{k}"),
        graph => graph.Shared<WeightedRichClub>() is var work && k < work.clubs.Length - 1
            ? work.clubs[k + 1].Weight / work.heaviest[work.clubs[k + 1].Links]
            : double.NaN);

    private static int[] Degrees(GraphView graph) => DegreeOrder.TotalDegrees(graph.SameDegrees);
}
