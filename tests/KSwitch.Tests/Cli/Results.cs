using KSwitch.Graphs;
using KSwitch.Inference;
using KSwitch.Traces;

namespace KSwitch.Tests;

/// <summary>Made-up results, with shapes that a quick real run would not give.</summary>
internal static class Results
{
    /// <summary>A sweep from k=2, in which every observable's null is uniform on scale to twice the scale.</summary>
    public static TestResult Sweep(string[] names, int walks, int length, double scale = 100, string source = "net.txt")
    {
        var random = new Random(1);
        double[][] draws = [.. Enumerable.Range(0, 4).Select(_ =>
            Enumerable.Range(0, length).Select(_ => Math.Floor(scale * (1 + random.NextDouble()))).ToArray())];
        var estimates = names.ToDictionary(name => name, name => new Estimate
        {
            Name = name,
            Observed = 50 * scale,
            ObservedCount = (long)(50 * scale),
            Mean = 1.5 * scale,
            Sd = 0.29 * scale,
            Mcse = 0.01 * scale,
            Low = 1.025 * scale,
            High = 1.975 * scale,
            PLower = 1,
            PUpper = 1.0 / (4 * length + 1),
            PExact = 0.01,
            Draws = draws,
        });
        long[] trials = [.. Enumerable.Range(0, length).Select(step => 1_000_000L * step)];
        var rows = draws.SelectMany(chain => chain).Distinct()
            .ToDictionary(draw => draw, draw => Array.ConvertAll(names, _ => draw));
        ChainHistory[] chains = [.. draws.Select(chain => new ChainHistory(
            [.. trials.Zip(chain, (at, draw) => new Observation(at, rows[draw]))],
            [.. names.Select(name => new Column(name, 0, null, IsWatched: false))],
            FirstSample: 0))];
        var graph = new GraphSummary(GraphKind.Undirected, 10, 20, 0, 0);
        return new(new(graph, [names[0]], Allow.None, Labelling.Vertex, 7, "0.1.0", source, $"kswitch test {source}"))
        {
            Status = Status.Settled,
            Paragraphs = [$"The last word on {names[0]}."],
            Observables = estimates,
            Walks = [.. Enumerable.Range(2, walks).Select(k => new WalkResult
            {
                K = k,
                IsPapers = true,
                Trials = 4 * trials[^1],
                Successes = length / k,
                Samples = 4 * length,
                Observables = estimates,
                Chains = chains,
            })],
        };
    }
}
