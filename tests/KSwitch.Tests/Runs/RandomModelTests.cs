using static KSwitch.GraphKind;

namespace KSwitch.Tests;

/// <summary>What matters most: whatever the kind, space and constraints, samples agree with brute force.</summary>
public class RandomModelTests
{
    private static readonly Dictionary<GraphKind, string[]> Keepable = new()
    {
        [Undirected] = ["triangles", "triangles~1", "cycles4", "node-triangles", "joint-degrees", "diameter"],
        [Directed] =
            ["cycles3", "acyclic", "mutual-degrees", "mutual-pairs", "joint-degrees:out-in", "transitive-triples"],
        [Bipartite] = ["cycles4", "projection-degrees:left", "projection-degrees:right", "joint-degrees", "paths4~1"],
    };

    private static int SeedCount =>
        int.TryParse(Environment.GetEnvironmentVariable("KSWITCH_RANDOM_MODELS"), out int count) ? count : 24;

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, SeedCount)];

    [Theory(Explicit = true)]
    [MemberData(nameof(Seeds))]
    public void Untuned_samples_and_explore_agree_with_brute_force(int seed)
    {
        var (model, space) = Draw(new Random(seed));
        string about = $"{model.Starter.Kind} {model.Allows} {model.Labelling} {string.Join(',', model.Constraints)} "
            + TestGraphs.Spell(model.Starter.Edges);
        var weights = space.Graphs.Values.Select(graph => graph.Weight).ToList();
        int count = (int)(12 * weights.Sum() / weights.Min()) + 300;
        double fit = space.Fit(model.Sample(count, new() { Seed = seed }).Select(graph => space.NameOf(graph.Edges)));
        Assert.True(fit > BruteForce.FalseAlarm, about);
        Assert.Equal(space.Graphs.Count, model.Explore().GraphCount);
    }

    private static (NullModel, BruteForce) Draw(Random random)
    {
        while (true)
        {
            var kind = (GraphKind)random.Next(3);
            var allow = (Allow)Math.Max(0, random.Next(-3, 4));
            Graph graph = TestGraphs.Random(kind, random.Next(5, 9), random.Next(5, 10), random.Next(), allow);
            string[] names = [.. Keepable[kind], "components", "connected", "mixing:color", "pin", "forbid"];
            Constraint Parse(string name) => name switch
            {
                "pin" => Constraint.Pin(graph.Edges.Take(1)),
                "forbid" => Constraint.Forbid([new(0, graph.NodeCount - 1), new(1, graph.NodeCount - 2)]),
                _ => Constraint.Parse(name),
            };
            try
            {
                NullModel model = NullModel.Of(graph, (Labelling)random.Next(2))
                    .Keeping(random.GetItems(names, random.Next(3)).Distinct().Select(Parse));
                if (new BruteForce(model) is { Graphs.Count: >= 3 and <= 60 } space)
                    return (model, space);
            }
            catch (KSwitchException)
            {
                // The random graph breaks the constraint that was drawn for it.
            }
        }
    }
}
