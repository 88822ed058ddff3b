using KSwitch.Formats.Dialects;
using KSwitch.Graphs;
using KSwitch.Messages;
using KSwitch.Traces;

namespace KSwitch.Cli.Results;

/// <summary>The words that the terminal, the JSON and the report share.</summary>
internal static class Wording
{
    public static string Lower<T>(T value)
        where T : struct, Enum => value.ToString().ToLowerInvariant();

    /// <summary>The estimates that were asked for, without those that are only watched.</summary>
    public static Estimate[] Findings(this TestResult result) =>
        [.. result.Observables.Values.Where(estimate => !estimate.IsWatched)];

    /// <summary>The walks, and then the one that checked them.</summary>
    public static WalkResult[] AllWalks(this TestResult result) =>
        result.Check is { } check ? [.. result.Walks, check] : [.. result.Walks];

    /// <summary>Whether there are random graphs to set the network against.</summary>
    public static bool HasNull(this TestResult result) =>
        result.Status is Status.Settled or Status.Unsettled && result.Walks.Any(walk => walk.Samples > 0);

    public static bool HasNull(this LocalResult result) =>
        result is { Status: Status.Settled or Status.Unsettled, Samples: > 0 };

    /// <summary>The header of a command whose result has none of its own.</summary>
    public static RunHeader Header(this NullModel model, string? source, string? command, long seed = 0) => new(
        model.Starter.Summary,
        [.. model.Constraints.Select(constraint => constraint.Name)],
        model.Allows,
        model.Labelling,
        seed,
        RunHeader.CurrentVersion,
        source,
        command);

    public static string Label(this WalkResult walk) => walk.IsPapers ? $"k={walk.K}" : "default";

    public static string Network(GraphSummary graph) =>
        $"{graph.Kind.Name()}, {Quote.Count(graph.Nodes, "node")}, {Quote.Count(graph.Edges, "edge")}"
        + graph.Weighting switch
        {
            null => "",
            { AreCounts: true } counts => $", {Quote.Count((long)counts.Total, "event")}",
            var weights => $", weighted by {Quote.Of(weights.Column)}",
        }
        + (graph.Dialect is { } name ? $", read as {Dialect.Named(name)?.Title ?? name}" : "");

    public static string Dropped(GraphSummary graph) =>
        $"{Quote.Count(graph.DroppedLoops, "loop")} and {Quote.Count(graph.DroppedDuplicates, "repeated edge")}";

    /// <summary>Such as "simple graphs with the same degrees, keeping triangles".</summary>
    public static string Model(RunHeader header)
    {
        if (header.Graph.Shuffle?.Split(':', 2) is [var side, .. var classes])
        {
            return $"shuffles of the network's {(side == "nodes" ? "" : $"{side} ")}nodes" + classes switch
            {
                [] => "",
                [var bins] when bins.Split('~') is ["degree", var size] => $", within bins of {size} or more by degree",
                _ => $", among those of the same {classes[0]}",
            };
        }

        string labelled = $"{Lower(header.Labelling)}-labelled";
        string graphs = header.Allow == Allow.None ? "simple graphs" : $"{labelled} graphs";
        string margins = header.Graph.Free switch
        {
            Free.None => "degrees",
            Free.Left => "degrees on the right",
            Free.Right => "degrees on the left",
            Free.In => "out-degrees",
            Free.Out => "in-degrees",
            _ => "number of edges",
        };
        string kept = header.Graph.Weighting switch
        {
            null => $"{graphs} with the same {margins}",
            { AreCounts: true } => $"{labelled} tables of counts with the same totals",
            _ => $"{graphs} with the same {margins} and weights",
        };
        string space = header.Allow switch
        {
            Allow.None => "",
            Allow.Loops => ", loops allowed",
            Allow.MultiEdges => ", multi-edges allowed",
            _ => ", loops and multi-edges allowed",
        };
        return $"{kept}{space}{(header.Keep.Count > 0 ? $", keeping {string.Join(", ", header.Keep)}" : "")}";
    }

    public static bool IsProvisional(this Status status) => status is Status.Unsettled or Status.Frozen;

    public static bool IsFound(Finding? finding) => finding is Finding.High or Finding.Low;
}
