using System.Text;
using KSwitch.Formats.Distances;
using KSwitch.Formats.Input;
using KSwitch.Messages;
using KSwitch.Studies;

namespace KSwitch.Cli.Streams;

/// <summary>The part of a request that holds a network or its path, and any lists of its nodes.</summary>
/// <param name="message">That part.</param>
/// <param name="distances">The text of its distances, if the client sent one.</param>
internal sealed class ClientNetwork(Field message, string? distances)
{
    public string Name => message["name"].Text is [_, ..] name ? name : throw message["name"].Error("is empty");

    /// <summary>In a study, the options for reading that are its own.</summary>
    public string[] Arguments => message.Optional("arguments")?.Texts() ?? [];

    public string? Path => message.Optional("path")?.Text is var path && path != "" && path?.Contains('\0') != true
        ? path
        : throw message["path"].Error("must name a file");

    public bool Has(string list) => message.Optional(list) is not null;

    /// <param name="name">What results call it, if it is one of several.</param>
    /// <param name="options">How to read it.</param>
    public NetworkSource Source(string? name, ReadOptions options)
    {
        string label = Path ?? (name is null ? "the network" : $"network {Quote.Of(name)}");
        return new(name ?? Path, options, asked => Read(Path, label, asked))
        {
            Label = label,
            Listed = [.. Listed("forbid", Constraint.Forbid), .. Listed("pin", Constraint.Pin)],
        };
    }

    /// <summary>That one, or one for each file if its path is a folder.</summary>
    /// <param name="options">How to read each.</param>
    /// <param name="others">The files that are there for another use.</param>
    public IEnumerable<NetworkSource> Sources(ReadOptions options, string?[] others)
    {
        NetworkSource own = Source(Name, options);
        NetworkSource Placed(NetworkSource file) =>
            file with { Read = asked => Read(file.Name, file.Name!, asked), Listed = own.Listed };
        return !Directory.Exists(Path) ? [own]
            : NetworkSource.At(Path, options, others).Select(file => file.Name == Path ? file : Placed(file));
    }

    /// <summary>Nodes by their numbers or their labels.</summary>
    public int[] Nodes(string list, Graph graph) => [.. message[list].Items().Select(node =>
        !node.IsNumber ? graph.NodeLabelled(node.Text)
        : ClientNumbers.Of(graph) is { Nodes: not null } numbers ? numbers.FromClient(node.Integer)
        : (uint)node.Integer < graph.NodeCount ? node.Integer
        : throw node.Error($"has the node {node.Integer}, and the nodes are 0 to {graph.NodeCount - 1}"))];

    public Edge[] Pairs(string list, Graph graph) => [.. Nodes(list, graph).Chunk(2).Select(pair =>
        pair is [var first, var second]
            ? new Edge(first, second)
            : throw message[list].Error("has an odd number of nodes, and needs two for each pair"))];

    private Func<Graph, Constraint>[] Listed(string list, Func<Edge[], Constraint> of) =>
        Has(list) ? [graph => of(Pairs(list, graph))] : [];

    /// <summary>A file's graph or the client's own, with the distances of either.</summary>
    private Graph Read(string? path, string label, ReadOptions options)
    {
        Graph graph = message.Optional("error") is { } error ? throw new KSwitchException($"{label}: {error.Text}")
            : path is not null ? GraphFile.Read(path == "-" ? "./-" : path, options with { Distances = null })
            : ClientGraph.Build(message["graph"], label, options);
        var reading = new ReadOptions { Encoding = distances is null ? options.Encoding : null };
        Graph Place(InputFile input)
        {
            var (placed, kept) = Places.Read(input).Place(graph, options.DropsUnplaced, input.Log);
            if (kept is var (nodes, slots))
                ClientNumbers.Of(graph)?.Among(nodes, slots).Record(placed);
            return placed;
        }

        using var text = distances is null ? null : new MemoryStream(Encoding.UTF8.GetBytes(distances));
        return text is not null ? InputFile.Read(text, "the distances", reading, Place)
            : options.Distances is { } file ? InputFile.Read(file, reading, Place)
            : graph;
    }
}
