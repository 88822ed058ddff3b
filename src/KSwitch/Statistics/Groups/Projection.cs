using System.Runtime.CompilerServices;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Statistics.Counting;

namespace KSwitch.Statistics.Groups;

/// <summary>The simple graph that links the left nodes that have a neighbour in common.</summary>
internal sealed class Projection : ISharedWork
{
    private static readonly ConditionalWeakTable<Graph, Graph> Starters = [];

    private readonly List<Edge> links = [];
    private int[] lastSeenFrom = [];
    private GraphView? view;

    public bool SuitsAnyDegrees => true;

    public static StatisticBinder Define(string name)
    {
        Statistic inner = Statistic.Parse(name);
        return inner.NeedsWeights || inner.Name == Statistic.Overlap.Name
            || !StatisticCatalog.Find(inner.Name)!.Kinds.Contains(GraphKind.Undirected)
            ? throw new KSwitchException(
                $"A projection is undirected and has no weights, so {Quote.Of(name)} cannot be tested on it. Choose "
                + $"another, as in {Setting.Observe.To("projection:triangles")}.")
            : starter => Statistic.Bind([inner], StarterOf(starter))
                .Select(each => each.Of($"projection:{each.Name}", graph => graph.Shared<Projection>().view!));
    }

    public void Update(GraphView graph)
    {
        view ??= new(StarterOf(graph.Starter), []) { Cancellation = graph.Cancellation };
        view.Show(new Snapshot(LinksOf(graph)));
    }

    private static Graph StarterOf(Graph starter) => Starters.GetValue(starter, _ =>
    {
        int left = starter.LeftCount;
        if (Math.Min(starter.Degrees().In.Sum(size => Counts.Pairs(size)), Counts.Pairs(left)) > Limits.ProjectedPairs)
        {
            throw new KSwitchException($"The groups hold more pairs than the limit of "
                + $"{Digits.Count(Limits.ProjectedPairs)} for a projection. Leave out the largest groups.");
        }

        Edge[] edges = new Projection().LinksOf(new(starter));
        return new Graph(GraphKind.Undirected, [.. starter.Labels.Take(left)], 0, edges)
        {
            NodeAttributes = AttributeValues.Select(starter.NodeAttributes, [.. Enumerable.Range(0, left)]),
        }.WithFree(Free.All);
    });

    private Edge[] LinksOf(GraphView graph)
    {
        links.Clear();
        lastSeenFrom = Buffers.Cleared(lastSeenFrom, graph.LeftCount);
        for (int member = 1; member < graph.LeftCount; member++)
        {
            graph.Cancellation.ThrowIfCancellationRequested();
            foreach (int group in graph.Neighbors(member))
            {
                foreach (int other in graph.Neighbors(group))
                {
                    if (other >= member || lastSeenFrom[other] == member)
                        continue;
                    lastSeenFrom[other] = member;
                    links.Add(new(other, member));
                }
            }
        }

        return [.. links];
    }
}
